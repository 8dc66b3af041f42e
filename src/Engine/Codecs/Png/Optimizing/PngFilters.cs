using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>PNG's five row filters, and the choice among them.</summary>
internal static class PngFilters
{
    // Strategies 0 to 4 use that filter on every row; these two choose row by row.
    private const int LeastSum = 5, LeastEntropy = 6;

    // Strategies are tried on bands of rows that together have about this many pixels.
    private const int SamplePixels = 1 << 16, BandRows = 8;

    // Full effort on more bytes than this would take most of a minute.
    private const int FullEffortLimit = 32 << 20;

    /// <summary>Tries each form of the pixels with each strategy, then compresses the best with full effort.</summary>
    public static (PngPixels Pixels, byte[] Data) Compress(List<PngPixels> forms)
    {
        var (width, height) = (forms[0].Header.Width, (int)forms[0].Header.Height);
        var every = (int)Math.Clamp(Math.Min(width * height / SamplePixels, height / (8 * BandRows)), 1, int.MaxValue);
        var sample = Enumerable.Range(0, height).Where(y => y / BandRows % every == every / 2).ToList();
        var trials = forms.SelectMany(form => Enumerable.Range(0, LeastEntropy + 1).Select(strategy => (form, strategy)));
        var (best, strategy) = trials.MinBy(trial =>
            ((long)Deflater.Zlib(Apply(trial.form, trial.strategy, sample), isQuick: true).Length * every) + TablesLength(trial.form));
        return (best, Deflater.Zlib(Apply(best, strategy, [.. Enumerable.Range(0, height)]), isQuick: best.Rows.Length > FullEffortLimit));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Undo(int filter, Span<byte> row, ReadOnlySpan<byte> above, int step)
    {
        if (filter > 4)
        {
            throw new InvalidDataException("a row has an unknown filter");
        }

        for (var i = 0; filter > 0 && i < row.Length; i++)
        {
            row[i] += Predict(filter, row, above, i, step);
        }
    }

    // The file's own palette is taken to be full.
    private static int TablesLength(PngPixels form) =>
        form.Tables?.Sum(table => table.Data.Length + 12) ?? (form.Header.Color == PngColorType.Palette ? 3 << form.Header.Depth : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Apply(PngPixels pixels, int strategy, List<int> rows)
    {
        var (length, step) = (pixels.Header.RowLength, pixels.Header.FilterStep);
        var (output, trial, blank) = (new byte[(length + 1) * rows.Count], new byte[length + 1], new byte[length]);
        for (var n = 0; n < rows.Count; n++)
        {
            var row = pixels.Row(rows[n]);
            var above = rows[n] == 0 ? blank : pixels.Row(rows[n] - 1);
            var least = long.MaxValue;
            for (var filter = strategy < LeastSum ? strategy : 0; filter <= Math.Min(strategy, 4); filter++)
            {
                trial[0] = (byte)filter;
                for (var i = 0; i < length; i++)
                {
                    trial[i + 1] = (byte)(row[i] - Predict(filter, row, above, i, step));
                }

                if ((strategy < LeastSum ? 0 : Cost(trial, strategy)) is var cost && cost < least)
                {
                    least = cost;
                    trial.CopyTo(output, n * trial.Length);
                }
            }
        }

        return output;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Cost(byte[] row, int strategy)
    {
        Span<int> counts = stackalloc int[256];
        foreach (var value in row)
        {
            counts[value]++;
        }

        long cost = 0;
        for (var value = 0; value < counts.Length; value++)
        {
            cost += (long)counts[value] * (strategy == LeastSum ? Math.Min(value, 256 - value) : -DeflateCosts.Log2(counts[value]));
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Predict(int filter, ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int i, int step)
    {
        int left = i < step ? 0 : row[i - step], up = above[i];
        if (filter < 4)
        {
            return (byte)(filter switch { 0 => 0, 1 => left, 2 => up, _ => (left + up) / 2 });
        }

        int corner = i < step ? 0 : above[i - step];
        var (toLeft, toUp, toCorner) = (Math.Abs(up - corner), Math.Abs(left - corner), Math.Abs(left + up - (2 * corner)));
        return (byte)(toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner);
    }
}
