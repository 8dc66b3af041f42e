using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// Tells drawn pictures from photographs. Both can have flat areas (a product on white, a black sky), so it looks at the rest:
/// a drawing changes in a few hard steps, and a photograph in many small ones.
/// </summary>
internal static class ContentClassifier
{
    private const int SampledRows = 128;
    private const int HardStep = 24;

    public static ContentKind Classify(Raster raster)
    {
        var (_, flat, soft, hard) = CountSteps(raster);
        var isMostlyFlat = flat >= 4 * soft && hard * 12 >= soft;
        var isMostlyEdges = flat * 3 >= (soft + hard) * 2 && hard * 3 >= soft;
        return (isMostlyFlat && flat * 4 >= hard) || isMostlyEdges ? ContentKind.Graphic : ContentKind.Photo;
    }

    /// <summary>The share of the picture that is transparent or perfectly flat.</summary>
    public static double FlatShare(Raster raster)
    {
        var (clear, flat, soft, hard) = CountSteps(raster);
        return (double)(clear + flat) / Math.Max(1, clear + flat + soft + hard);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (long Clear, long Flat, long Soft, long Hard) CountSteps(Raster raster)
    {
        using var pixels = PixelBuffer.SomeRowsOf(raster.Pixels, SampledRows);
        var bands = pixels.Bands;
        long clear = 0, flat = 0, soft = 0, hard = 0;
        for (var y = 0; y < pixels.Height; y++)
        {
            var row = pixels.Row(y);
            for (var x = bands; x < row.Length; x += bands)
            {
                if (bands == 4 && row[x + 3] == 0 && row[x - 1] == 0)
                {
                    clear++;
                    continue;
                }

                var step = 0;
                for (var band = x; band < x + bands; band++)
                {
                    step = Math.Max(step, Math.Abs(row[band] - row[band - bands]));
                }

                flat += step == 0 ? 1 : 0;
                soft += step is > 0 and < HardStep ? 1 : 0;
                hard += step >= HardStep ? 1 : 0;
            }
        }

        return (clear, flat, soft, hard);
    }
}
