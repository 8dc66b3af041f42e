using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Exr;

/// <summary>Keeps the attributes that describe the pixels, and the chunks that the offset tables point at.</summary>
internal static class ExrStripper
{
    private const int Magic = 0x01312F76, IsTiled = 0x200, IsDeep = 0x800, IsMultiPart = 0x1000;

    private static readonly HashSet<string> Allowed =
    [
        "channels", "compression", "dataWindow", "displayWindow", "lineOrder", "pixelAspectRatio", "screenWindowCenter",
        "screenWindowWidth", "tiles", "name", "type", "version", "chunkCount", "maxSamplesPerPixel", "chromaticities", "whiteLuminance",
        "adoptedNeutral", "envmap", "wrapmodes", "multiView", "view", "dwaCompressionLevel", "acesImageContainerFlag", "colorInteropID",
    ];

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (magic, flags) = (reader.UInt32(), reader.UInt32());
        if (magic != Magic || (flags & IsDeep) != 0)
        {
            throw new InvalidDataException("it is damaged, or holds deep data");
        }

        var output = new ByteWriter(littleEndian: true, file.Length).UInt32(magic).UInt32(flags);
        var isMultiPart = (flags & IsMultiPart) != 0;
        List<bool> tiledParts = [];
        while ((isMultiPart || tiledParts.Count == 0) && CopyHeader(file, reader, output) is { } type)
        {
            tiledParts.Add((flags & IsTiled) != 0 || type == "tiledimage");
        }

        // The tables end where the first chunk begins.
        List<(long Start, long Length)> chunks = [];
        var chunk = new ByteReader(file, littleEndian: true);
        for (long first = file.Length; reader.Position + 8 <= first; first = Math.Min(first, chunks[^1].Start))
        {
            var start = chunk.Seek(reader.Number(8)).Position;
            var part = isMultiPart ? chunk.UInt32() : 0;
            if (part >= tiledParts.Count || start < reader.Position)
            {
                throw new InvalidDataException("its table of offsets is incomplete");
            }

            var length = chunk.Skip(tiledParts[(int)part] ? 16 : 4).UInt32();
            chunks.Add((start, chunk.Position + length - start));
        }

        var data = new KeptRanges(file, chunks);
        var origin = output.Length + (8L * chunks.Count);
        chunks.ForEach(range => output.Number(origin + data.Map(range.Start), 8));
        data.WriteTo(output);
        return output.ToArray();
    }

    /// <summary>Returns the part's type, or null for the empty header that ends a list of parts.</summary>
    private static string? CopyHeader(byte[] file, ByteReader reader, ByteWriter output)
    {
        string? type = null;
        for (var start = reader.Position; reader.Byte() != 0; start = reader.Position)
        {
            var (name, _, value) = (reader.Seek(start).TerminatedText(), reader.TerminatedText(), reader.Take(reader.UInt32()));
            type = name == "type" ? new ByteReader(value).TerminatedText() : type ?? "";
            output.Bytes(Allowed.Contains(name) ? file.AsSpan(start..reader.Position) : []);
        }

        output.Byte(0);
        return type;
    }
}
