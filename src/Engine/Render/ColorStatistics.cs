using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Render;

/// <summary>Measures the colours of the pixels that are at least half as solid as the most solid one.</summary>
internal static class ColorStatistics
{
    /// <summary>Few enough for a sum of their levels to fit 32 bits.</summary>
    private const double MostSamples = 1 << 19;

    /// <summary>Real pixels on a grid, since averaging would narrow the spread and invent colours.</summary>
    public static Image Sample(Image frame, ImageScope scope)
    {
        var step = (int)Math.Ceiling(Math.Sqrt(frame.Width / MostSamples * frame.Height));
        return step == 1 ? frame : frame.Subsample(Math.Min(step, frame.Width), Math.Min(step, frame.Height)).In(scope);
    }

    /// <summary>The dominant colour is the mean of the fullest of 4096 cells of the colour cube; null when nothing is visible.</summary>
    public static (ImageColors Colors, Rgba? Dominant) Of(Image frame)
    {
        var (levels, cells) = Count(frame.ToArray(), frame.Bands);
        var colors = new ImageColors(Describe(levels.AsSpan(0, 256)), Describe(levels.AsSpan(256, 256)), Describe(levels.AsSpan(512, 256)));
        var fullest = cells[Fullest(cells)];
        byte Mean(long sum) => (byte)((sum + fullest.Count / 2) / fullest.Count);
        return (colors, fullest.Count == 0 ? null : new Rgba(Mean(fullest.R), Mean(fullest.G), Mean(fullest.B)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long[] Levels, (int Count, int R, int G, int B)[] Cells) Count(byte[] pixels, int bands)
    {
        var leastAlpha = 1;
        for (var i = 3; bands == 4 && i < pixels.Length; i += 4)
        {
            leastAlpha = Math.Max(leastAlpha, (pixels[i] + 1) / 2);
        }

        var (levels, cells) = (new long[3 * 256], new (int Count, int R, int G, int B)[4096]);
        for (var i = 0; i < pixels.Length; i += bands)
        {
            if (bands == 3 || pixels[i + 3] >= leastAlpha)
            {
                var (r, g, b) = (pixels[i], pixels[i + 1], pixels[i + 2]);
                levels[r]++;
                levels[256 + g]++;
                levels[512 + b]++;
                ref var cell = ref cells[(r >> 4 << 8) | (g >> 4 << 4) | (b >> 4)];
                cell = (cell.Count + 1, cell.R + r, cell.G + g, cell.B + b);
            }
        }

        return (levels, cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Fullest((int Count, int R, int G, int B)[] cells)
    {
        var fullest = 0;
        for (var index = 1; index < cells.Length; index++)
        {
            fullest = cells[index].Count > cells[fullest].Count ? index : fullest;
        }

        return fullest;
    }

    private static ChannelStatistics Describe(ReadOnlySpan<long> levels)
    {
        double count = 0, sum = 0, squares = 0;
        for (var level = 0; level < levels.Length; level++)
        {
            (count, sum, squares) = (count + levels[level], sum + levels[level] * level, squares + levels[level] * level * level);
        }

        if (count == 0)
        {
            return default;
        }

        var mean = sum / count;
        var deviation = Math.Sqrt(Math.Max(0, squares / count - mean * mean));
        return new(Math.Round(mean, 2), Math.Round(deviation, 2), levels.IndexOfAnyExcept(0), levels.LastIndexOfAnyExcept(0));
    }
}
