using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>Finds the quality at which libjpeg or mozjpeg would have written a file's tables.</summary>
internal static class QuantizationTables
{
    private static readonly int[] StandardLuma =
    [
        16, 11, 10, 16, 24, 40, 51, 61,
        12, 12, 14, 19, 26, 58, 60, 55,
        14, 13, 16, 24, 40, 57, 69, 56,
        14, 17, 22, 29, 51, 87, 80, 62,
        18, 22, 37, 56, 68, 109, 103, 77,
        24, 35, 55, 64, 81, 104, 113, 92,
        49, 64, 78, 87, 103, 121, 120, 101,
        72, 92, 95, 98, 112, 100, 103, 99,
    ];

    private static readonly int[] StandardChroma =
    [
        17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99, 24, 26, 56, 99, 99, 99, 99, 99, 47, 66,
        .. Enumerable.Repeat(99, 38),
    ];

    // mozjpeg's default, for luma and chroma alike.
    private static readonly int[] Mozjpeg =
    [
        16, 16, 16, 18, 25, 37, 56, 85,
        16, 17, 20, 27, 34, 40, 53, 75,
        16, 20, 24, 31, 43, 62, 91, 135,
        18, 27, 31, 40, 53, 74, 106, 156,
        25, 34, 43, 53, 69, 94, 131, 189,
        37, 40, 62, 74, 94, 124, 169, 238,
        56, 53, 91, 106, 131, 169, 226, 311,
        85, 75, 135, 156, 189, 238, 311, 418,
    ];

    // Files store tables along the anti-diagonals, in alternating directions.
    private static readonly int[] ZigZag =
        [.. Enumerable.Range(0, 64).OrderBy(i => (((i / 8) + (i % 8)) * 8) + (((i / 8) + (i % 8)) % 2 == 0 ? i % 8 : i / 8))];

    public static int? Quality(JpegFile jpeg)
    {
        var tables = Read(jpeg);
        var frame = jpeg.Segments.Find(segment => segment.IsFrame).Data.Span;
        if (frame.Length < 9 || tables[frame[8] & 3] is not { } luma)
        {
            return null;
        }

        var chroma = frame.Length >= 12 && frame[11] != frame[8] ? tables[frame[11] & 3] : null;
        var qualities = Enumerable.Range(1, 100).Reverse().ToList();
        int Exact(int[] lumaBase, int[]? chromaBase) =>
            qualities.Find(quality => Matches(luma, lumaBase, quality)
                && (chroma is null || chromaBase is null || Matches(chroma, chromaBase, quality)));

        int[] exact = [Exact(StandardLuma, StandardChroma), Exact(Mozjpeg, Mozjpeg), Exact(StandardLuma, null), Exact(Mozjpeg, null)];
        if (Array.Find(exact, quality => quality > 0) is > 0 and var found)
        {
            return found;
        }

        // Otherwise the quality whose luma steps have the same geometric mean.
        var coarseness = luma.Sum(step => Math.Log(Math.Max(step, 1)));
        return qualities.MinBy(quality => Math.Abs(StandardLuma.Sum(step => Math.Log(Math.Min(Scale(step, quality), 255))) - coarseness));
    }

    private static int Scale(int step, int quality) =>
        Math.Max(1, ((step * (quality < 50 ? 5000 / quality : 200 - (2 * quality))) + 50) / 100);

    // Baseline files cap their steps at 255.
    private static bool Matches(int[] table, int[] basis, int quality)
    {
        var cap = Array.Exists(table, step => step > 255) ? short.MaxValue : 255;
        return Enumerable.Range(0, 64).All(i => table[i] == Math.Min(Scale(basis[i], quality), cap));
    }

    private static int[]?[] Read(JpegFile jpeg)
    {
        var tables = new int[]?[4];
        foreach (var segment in jpeg.Segments.Where(segment => segment.Marker == JpegFile.QuantizationTables))
        {
            var reader = new ByteReader(segment.Data);
            while (reader.Remaining > 64 && reader.Byte() is var kind && (kind < 16 ? 1 : 2) is var size && reader.Remaining >= 64 * size)
            {
                var table = tables[kind & 3] = new int[64];
                Array.ForEach(ZigZag, index => table[index] = (int)reader.Number(size));
            }
        }

        return tables;
    }
}
