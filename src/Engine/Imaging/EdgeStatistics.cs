using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging;

/// <summary>How a picture's visible pixels differ from their left neighbours.</summary>
/// <param name="Soft">The share that differ a little, as in shading, grain and dither.</param>
/// <param name="Hard">The share that differ plainly.</param>
/// <param name="StrokesPerRow">How often a row leaves a perfectly flat ground for a contrasting colour, as at the start of a word.</param>
internal readonly record struct EdgeStatistics(double Soft, double Hard, double StrokesPerRow)
{
    private const int SampledRows = 256;
    private const int HardStep = 24, StrokeContrast = 96, GroundLength = 3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static EdgeStatistics Of(Raster raster)
    {
        using var pixels = PixelBuffer.SomeRowsOf(raster.Pixels, SampledRows);
        var bands = pixels.Bands;
        long visible = 0, soft = 0, hard = 0, strokes = 0;
        for (var y = 0; y < pixels.Height; y++)
        {
            var row = pixels.Row(y);
            for (int x = bands, flatRun = 0; x < row.Length; x += bands)
            {
                var step = Difference(row, x - bands, x, bands);

                // Smoothing spreads the edge of a letter over two pixels.
                var isStroke = step > 0 && flatRun >= GroundLength
                    && Math.Max(step, Difference(row, x - bands, Math.Min(x + bands, row.Length - bands), bands)) >= StrokeContrast;
                visible += step > 0 || bands < 4 || row[x + 3] > 0 ? 1 : 0;
                soft += step is > 0 and < HardStep ? 1 : 0;
                hard += step >= HardStep ? 1 : 0;
                strokes += isStroke ? 1 : 0;
                flatRun = step == 0 ? flatRun + 1 : 0;
            }
        }

        return new((double)soft / Math.Max(1, visible), (double)hard / Math.Max(1, visible), (double)strokes / pixels.Height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Difference(ReadOnlySpan<byte> row, int first, int second, int bands)
    {
        var areBothClear = bands == 4 && row[first + 3] == 0 && row[second + 3] == 0;
        var largest = 0;
        for (var band = 0; band < bands && !areBothClear; band++)
        {
            largest = Math.Max(largest, Math.Abs(row[first + band] - row[second + band]));
        }

        return largest;
    }
}
