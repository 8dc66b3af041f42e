using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Codecs.Tiff;

/// <summary>One page of a TIFF, and where its strips or tiles are.</summary>
internal sealed class TiffPage
{
    private const int Uncompressed = 1, YCbCr = 6;

    public TiffPage(TiffDirectory tags)
    {
        Tags = tags;
        var offsets = tags[TiffTag.TileOffsets] ?? tags[TiffTag.StripOffsets];
        Lengths = (IsTiled ? tags[TiffTag.TileLengths] : null) ?? tags[TiffTag.StripLengths];
        var plainLength = offsets?.Count == 1 && !IsTiled ? PlainLength() : null;
        if (offsets is not { Count: > 0 } || (plainLength is null && !(Lengths?.Count >= offsets.Count)))
        {
            throw new InvalidDataException("it does not say where its pixels are");
        }

        Offsets = offsets;
        Pieces = [.. Enumerable.Range(0, offsets.Count).Select(i => (offsets.Unit(i), plainLength ?? Lengths!.Unit(i)))];
    }

    public TiffDirectory Tags { get; }

    public TiffEntry Offsets { get; }

    public TiffEntry? Lengths { get; }

    /// <summary>As stated, which can be past the end of the file.</summary>
    public List<(long Start, long Length)> Pieces { get; }

    public bool IsTiled => Tags[TiffTag.TileOffsets] is not null;

    public long Width => Tags.Integer(TiffTag.Width) ?? 0;

    public long Height => Tags.Integer(TiffTag.Height) ?? 0;

    public long Bits => Tags.Integer(TiffTag.BitsPerSample) ?? 1;

    public long Samples => Tags.Integer(TiffTag.SamplesPerPixel) ?? 1;

    public long Compression => Tags.Integer(TiffTag.Compression) ?? Uncompressed;

    public long? Photometric => Tags.Integer(TiffTag.Photometric);

    public static bool HasPixels(TiffDirectory tags) => (tags[TiffTag.StripOffsets] ?? tags[TiffTag.TileOffsets]) is not null;

    // Decoders work out the length of a lone uncompressed strip for themselves, since it is often wrong or missing.
    private long? PlainLength()
    {
        var rowLength = Math.Ceiling((double)Width * Samples * Bits / 8);
        return Compression == Uncompressed && Photometric != YCbCr ? (long)Math.Clamp(rowLength * Height, 0, int.MaxValue) : null;
    }
}
