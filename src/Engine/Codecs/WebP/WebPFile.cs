using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.WebP;

/// <summary>What the extended header announces.</summary>
[Flags]
internal enum WebPFeatures { None = 0, Animation = 2, Xmp = 4, Exif = 8, Alpha = 16, Profile = 32 }

/// <summary>The chunks inside a WebP's RIFF container. Like a browser, it passes over those that the header does not announce.</summary>
internal sealed record WebPFile(List<WebPChunk> Chunks, int End, bool IsCutShort)
{
    /// <summary>Null for a file of one bitstream.</summary>
    public WebPFeatures? Features => Chunks is [{ Type: "VP8X" } header, ..] ? (WebPFeatures)header.Open().Byte() : null;

    public Size Size => Chunks.FirstOrDefault().ReadSize();

    public byte[] Profile => IccScrubber.Scrub(Announced(WebPFeatures.Profile, "ICCP").FirstOrDefault().Data);

    public ReadOnlyMemory<byte> Exif => Announced(WebPFeatures.Exif, "EXIF").FirstOrDefault().Data;

    /// <summary>The background colour and the number of plays.</summary>
    public WebPChunk Playback => Announced(WebPFeatures.Animation, "ANIM").FirstOrDefault();

    public static WebPFile Read(ReadOnlyMemory<byte> file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (riff, length, webp) = (reader.Text(4), reader.UInt32() - 4, reader.Text(4));
        if ((riff, webp) != ("RIFF", "WEBP") || length < 0)
        {
            throw new InvalidDataException("it does not begin as a WebP does");
        }

        var content = reader.TakeAtMost(length);
        return new(WebPChunk.ReadAll(content), reader.Position, IsCutShort: content.Length < length);
    }

    /// <summary>With no features there is no extended header.</summary>
    public static ByteWriter Write(WebPFeatures? features, Size size, IEnumerable<WebPChunk> chunks)
    {
        var output = new ByteWriter(littleEndian: true).Text("RIFF").UInt32(0).Text("WEBP");
        if (features is not null)
        {
            output.Text("VP8X").UInt32(10).UInt32((int)features).Number(size.Width - 1, 3).Number(size.Height - 1, 3);
        }

        foreach (var chunk in chunks)
        {
            chunk.WriteTo(output);
        }

        return output.Patch(4, output.Length - 8, 4);
    }

    public List<WebPFrame> ReadFrames() => [.. Announced(WebPFeatures.Animation, "ANMF").Select(WebPFrame.Read)];

    private IEnumerable<WebPChunk> Announced(WebPFeatures feature, string type) =>
        Features?.HasFlag(feature) == true ? Chunks.Where(chunk => chunk.Type == type) : [];
}
