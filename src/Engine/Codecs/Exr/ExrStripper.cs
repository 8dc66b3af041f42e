using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Exr;

/// <summary>Keeps the attributes that describe the pixels, and the chunks that the offset tables point at.</summary>
internal static class ExrStripper
{
    private static readonly HashSet<string> Allowed =
    [
        "channels", "compression", "dataWindow", "displayWindow", "lineOrder", "pixelAspectRatio", "screenWindowCenter",
        "screenWindowWidth", "tiles", "name", "type", "version", "chunkCount", "maxSamplesPerPixel", "chromaticities", "whiteLuminance",
        "adoptedNeutral", "envmap", "wrapmodes", "multiView", "view", "dwaCompressionLevel", "acesImageContainerFlag", "colorInteropID",
    ];

    public static byte[] Strip(byte[] file)
    {
        var exr = new ExrFile(file);
        if (exr.IsDeep)
        {
            throw new InvalidDataException("it holds deep data");
        }

        var output = new ByteWriter(littleEndian: true, file.Length).Bytes(file.AsSpan(0, ExrFile.PreambleLength));
        foreach (var header in exr.IsMultiPart ? exr.Parts.Append([]) : exr.Parts)
        {
            header.FindAll(field => Allowed.Contains(field.Name)).ForEach(field => output.Bytes(field.Whole.Span));
            output.Byte(0);
        }

        // The tables end where the first chunk begins.
        List<(long Start, long Length)> chunks = [];
        var reader = new ByteReader(file, littleEndian: true).Seek(exr.OffsetTable);
        var chunk = new ByteReader(file, littleEndian: true);
        for (long first = file.Length; reader.Position + 8 <= first; first = Math.Min(first, chunks[^1].Start))
        {
            var start = chunk.Seek(reader.Number(8)).Position;
            var part = exr.IsMultiPart ? chunk.UInt32() : 0;
            if (part >= exr.Parts.Count || start < reader.Position)
            {
                throw new InvalidDataException("its table of offsets is incomplete");
            }

            var length = chunk.Skip(exr.IsTiled((int)part) ? 16 : 4).UInt32();
            chunks.Add((start, chunk.Position + length - start));
        }

        var data = new KeptRanges(file, chunks);
        var origin = output.Length + (8L * chunks.Count);
        chunks.ForEach(range => output.Number(origin + data.Map(range.Start), 8));
        data.WriteTo(output);
        return output.ToArray();
    }
}
