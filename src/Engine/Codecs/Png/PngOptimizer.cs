using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Imaging.Palettes;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>Stores a PNG's pixels, hidden ones included, in the smallest colour type and filtering that it finds.</summary>
internal static class PngOptimizer
{
    private const int MaxPixels = 1 << 27, BestCompression = 9;

    // Filters help photographs and gradients, but hide the repeats in text and flat shapes.
    private static readonly Enums.ForeignPngFilter[] Filters = [Enums.ForeignPngFilter.None, Enums.ForeignPngFilter.All];

    /// <summary>Returns the input when that is no larger, or is damaged.</summary>
    public static byte[] Optimize(byte[] stripped)
    {
        try
        {
            var png = PngFile.Read(stripped);
            var header = png.ReadHeader();
            var afterPixels = png.Chunks.SkipWhile(chunk => chunk.Type != "IDAT").SkipWhile(chunk => chunk.Type == "IDAT");
            if (!png.HasEnd || (double)header.Width * header.Height > MaxPixels || !png.Chunks.TrueForAll(chunk => chunk.IsIntact)
                || afterPixels.Any(chunk => chunk.Type is "IDAT" or "PLTE" or "tRNS"))
            {
                return stripped;
            }

            var optimized = PngFile.Write(Rewrite(png, header));
            return optimized.Length < stripped.Length ? optimized : stripped;
        }
        catch (Exception exception) when (exception is VipsException || ByteReader.IsBadInput(exception))
        {
            return stripped;
        }
    }

    private static List<PngChunk> Rewrite(PngFile png, PngHeader header)
    {
        var asStored = new Form(header with { IsInterlaced = false }, [.. png.Tables], Recompress(header, png.PictureData));

        // The frames of an animation share one colour type, so only a still changes it.
        var isAnimated = png.Chunks.Exists(chunk => chunk.Type is "acTL" or "fdAT");
        var best = (isAnimated || header.Depth > 8 ? [] : Reductions(png, header)).Prepend(asStored).MinBy(form => form.Length)!;
        var frames = new Queue<ApngFrame>(Apng.Read(png)?.Frames.Where(frame => frame.Chunks[0].Type == "fdAT") ?? []);
        var sequence = 0;
        PngChunk Numbered(string type, ReadOnlySpan<byte> data) =>
            PngChunk.Create(type, new ByteWriter().UInt32(sequence++).Bytes(data).Written);

        List<PngChunk> chunks = [best.Header.ToChunk()];
        foreach (var (previous, chunk) in png.Chunks.Zip(png.Chunks.Skip(1)))
        {
            chunks.AddRange(chunk.Type switch
            {
                "IDAT" or "fdAT" when previous.Type == chunk.Type => [],
                "IDAT" => [.. best == asStored ? [] : best.Tables, PngChunk.Create("IDAT", best.Data)],
                "PLTE" or "tRNS" or "bKGD" or "sBIT" when best != asStored => [],
                "fcTL" => [Numbered("fcTL", new ByteReader(chunk.Data).Skip(4).Rest().Span)],
                "fdAT" when frames.TryDequeue(out var frame) => [Numbered("fdAT", Recompress(frame.Header, frame.PictureData))],
                "fdAT" => throw new InvalidDataException("it has more frames than it states"),
                _ => (PngChunk[])[chunk],
            });
        }

        return chunks;
    }

    /// <summary>Keeps the colour type. A palette's indices are read as grey levels, which libvips does not look up.</summary>
    private static byte[] Recompress(PngHeader header, IEnumerable<PngChunk> pictureData)
    {
        using var scope = new ImageScope();
        var plain = header.Color == PngColorType.Palette ? header with { Color = PngColorType.Grey } : header;
        var samples = PngReader.Load(plain, [], pictureData).In(scope).CopyMemory().In(scope);
        if (header.Depth >= 8)
        {
            return Compress(samples);
        }

        var levels = Array.ConvertAll(samples.WriteToMemory<byte>(), level => (byte)(level >> (8 - header.Depth)));
        return Compress(IndexedPng.Rows(levels, samples.Width, header.Depth, scope));
    }

    /// <summary>Smaller colour types that hold the same pixels.</summary>
    private static List<Form> Reductions(PngFile png, PngHeader header)
    {
        using var scope = new ImageScope();
        var stored = PngReader.Load(header, png.Tables, png.PictureData).In(scope).CopyMemory().In(scope);
        var pixels = ColorConverter.ToRgb8(stored, ColorEncoding.Srgb, scope);
        var hasAlpha = pixels.Bands == 4 && pixels[3].In(scope).Min() < byte.MaxValue;
        pixels = hasAlpha ? pixels : pixels.Color(scope);

        // A profile is for grey or for colour, and the pixels must stay on its side.
        var hasProfile = png.Chunks.Exists(chunk => chunk.Type is "iCCP" or "cICP");
        var isGrey = header.IsGrey || (!hasProfile && Greyscale.Describes(pixels));
        var color = isGrey ? (hasAlpha ? PngColorType.GreyAlpha : PngColorType.Grey) : (hasAlpha ? PngColorType.Rgba : PngColorType.Rgb);
        List<Form> forms = [];
        if (color != header.Color)
        {
            forms.Add(new(new(header.Width, header.Height, 8, color), [], Compress(isGrey ? Greyscale.OneBand(pixels).In(scope) : pixels)));
        }

        if (!(header.IsGrey && hasProfile) && IndexedImage.Exactly(pixels) is { } indexed)
        {
            var rows = IndexedPng.Rows(indexed.Indices, indexed.Width, indexed.BitDepth, scope);
            forms.Add(new(IndexedPng.HeaderOf(indexed), IndexedPng.TablesOf(indexed), Compress(rows)));
        }

        return forms;
    }

    private static byte[] Compress(Image samples)
    {
        var depth = samples.Format == Enums.BandFormat.Ushort ? 16 : 8;
        var smallest = Filters
            .Select(filter => samples.PngsaveBuffer(
                compression: BestCompression, filter: filter, bitdepth: depth, keep: Enums.ForeignKeep.None))
            .MinBy(file => file.Length);
        var data = ByteWriter.Join(PngFile.Read(smallest).PictureData.Select(chunk => chunk.Data));

        // For filtered rows libpng tunes zlib against short matches, which suits photographs but not screenshots.
        var untuned = Zlib.Inflate(data, Deflater.LongestRow) is { } rows ? Deflater.Zlib(rows) : data;
        return untuned.Length < data.Length ? untuned : data;
    }

    private sealed record Form(PngHeader Header, List<PngChunk> Tables, byte[] Data)
    {
        public int Length => Data.Length + Tables.Sum(table => table.Whole.Length);
    }
}
