using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>Stores a PNG's pixels, hidden ones included, in the smallest colour type, filtering and compression that it finds.</summary>
internal static class PngOptimizer
{
    /// <summary>Returns the input when that is no larger, or is damaged.</summary>
    public static byte[] Optimize(byte[] stripped)
    {
        try
        {
            var chunks = PngFile.Read(stripped).Chunks;
            if (chunks is not [{ Type: "IHDR" }, .., { Type: "IEND" }]
                || chunks.Exists(chunk => char.IsUpper(chunk.Type[0]) && !chunk.IsIntact))
            {
                return stripped;
            }

            var optimized = Rewrite(chunks);
            return optimized.Length < stripped.Length ? optimized.ToArray() : stripped;
        }
        catch (InvalidDataException)
        {
            return stripped;
        }
    }

    private static ByteWriter Rewrite(List<PngChunk> chunks)
    {
        var header = PngHeader.Read(chunks[0].Data);
        var firstData = chunks.FindIndex(chunk => chunk.Type == "IDAT");
        if (firstData < 0
            || chunks.Skip(firstData).SkipWhile(chunk => chunk.Type == "IDAT").Any(chunk => chunk.Type is "IDAT" or "PLTE" or "tRNS"))
        {
            throw new InvalidDataException("its chunks are out of order");
        }

        // The frames of an animation share one colour type, so only a still changes it.
        var original = PngPixels.Decode(header, Join(chunks, firstData, 0));
        var reductions = chunks.Exists(chunk => chunk.Type is "acTL" or "fdAT") ? [] : PngReductions.Of(original, chunks);
        var (best, data) = PngFilters.Compress([original, .. reductions]);

        var output = new ByteWriter().Bytes(PngFile.Signature);
        PngFile.WriteChunk(output, "IHDR", best.Header.ToBytes());
        var (frame, sequence) = (header, 0);
        for (var i = 1; i < chunks.Count; i++)
        {
            var (chunk, continues) = (chunks[i], chunks[i].Type == chunks[i - 1].Type);
            if (chunk.Type == "IDAT" && !continues)
            {
                best.Tables?.ForEach(table => PngFile.WriteChunk(output, table.Type, table.Data));
                PngFile.WriteChunk(output, "IDAT", data);
            }
            else if (chunk.Type == "fcTL")
            {
                var reader = new ByteReader(chunk.Data).Skip(4);
                frame = header with { Width = reader.UInt32(), Height = reader.UInt32() };
                PngFile.WriteChunk(output, "fcTL", new ByteWriter().UInt32(sequence++).Bytes(chunk.Data.Span[4..]).Written);
            }
            else if (chunk.Type == "fdAT" && !continues)
            {
                var compressed = PngFilters.Compress([PngPixels.Decode(frame, Join(chunks, i, 4))]).Data;
                PngFile.WriteChunk(output, "fdAT", new ByteWriter().UInt32(sequence++).Bytes(compressed).Written);
            }
            else if (chunk.Type is not ("IDAT" or "fdAT")
                && (best.Tables is null || chunk.Type is not ("PLTE" or "tRNS" or "bKGD" or "sBIT")))
            {
                output.Bytes(chunk.Whole.Span);
            }
        }

        return output;
    }

    private static byte[] Join(List<PngChunk> chunks, int first, int skip)
    {
        var joined = new ByteWriter();
        for (var i = first; chunks[i].Type == chunks[first].Type; i++)
        {
            joined.Bytes(new ByteReader(chunks[i].Data).Skip(skip).Rest().Span);
        }

        return joined.ToArray();
    }
}
