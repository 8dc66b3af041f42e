using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>The profile in an iCCP chunk, scrubbed.</summary>
internal sealed class PngProfile
{
    private readonly string _name;
    private readonly ReadOnlyMemory<byte>? _packed;

    private PngProfile(byte[] stored, string name, ReadOnlyMemory<byte>? packed)
    {
        // The name is free text, often that of a file or a screen.
        _name = "icc"[..Math.Min(3, name.Length)];
        Bytes = IccScrubber.Scrub(stored);
        _packed = Bytes.AsSpan().SequenceEqual(stored) ? packed : null;
    }

    public byte[] Bytes { get; }

    public static PngProfile Of(byte[] profile) => new(profile, "icc", null);

    /// <summary>Null when there is none that can be unpacked.</summary>
    public static PngProfile? Read(PngFile png)
    {
        var reader = new ByteReader(png.Find("iCCP").Data);
        var name = reader.TerminatedText();
        var packed = reader.Remaining > 1 ? reader.Skip(1).Rest() : default;
        return !packed.IsEmpty && Zlib.Inflate(packed, Zlib.MetadataLimit) is { } profile ? new(profile, name, packed) : null;
    }

    /// <summary>A profile that needed no scrubbing keeps its compression.</summary>
    public PngChunk ToChunk() =>
        PngChunk.Create("iCCP", new ByteWriter().Text(_name).Zeros(2).Bytes((_packed ?? Deflater.Zlib(Bytes)).Span).Written);
}
