using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>
/// Finds skies, glows and backdrops: areas that change slowly and hold no detail. Steps and blotches of a level or two show there,
/// yet hardly move the score.
/// </summary>
internal static class Gradients
{
    /// <summary>Pixels are averaged in cells of this side, so that dither and faint grain do not count as detail.</summary>
    private const int Cell = 4;

    private const int CellsASide = 8;
    private const int Tile = Cell * CellsASide;

    /// <summary>In levels of 255: how far a cell may lie, on average, from halfway between its neighbours.</summary>
    private const float MostUnevenness = 0.3f;

    /// <summary>In levels of 255: a tile that changes less is flat, and cannot band.</summary>
    private const float LeastChange = 0.9f;

    /// <summary>Many photographs have the first share of smooth tiles, unnoticed. From the second, the eye rests on them.</summary>
    private const double IncidentalShare = 0.05, ProminentShare = 0.25;

    private const double DominantShare = 0.4;

    /// <summary>How much gradients matter in a picture with this share of them, from 0 to 1.</summary>
    public static double Prominence(double share) => Math.Clamp((share - IncidentalShare) / (ProminentShare - IncidentalShare), 0, 1);

    /// <summary>How nearly such a picture is nothing else, from 0 to 1.</summary>
    public static double Dominance(double share) => Math.Max(0, (share - DominantShare) / (1 - DominantShare));

    /// <summary>The share of the picture that is a smooth gradient.</summary>
    public static double Share(Raster raster)
    {
        using var pixels = new PixelBuffer(raster.Pixels);
        int columns = pixels.Width / Tile, rows = pixels.Height / Tile;
        var smooth = Enumerable.Range(0, columns * rows).Count(index => IsGradient(pixels, index % columns * Tile, index / columns * Tile));
        return (double)smooth / Math.Max(1, columns * rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsGradient(PixelBuffer pixels, int left, int top)
    {
        Span<Vector3> cells = stackalloc Vector3[CellsASide * CellsASide];
        Vector3 lowest = new(255), highest = default;
        for (var index = 0; index < cells.Length; index++)
        {
            cells[index] = Average(pixels, left + (index % CellsASide * Cell), top + (index / CellsASide * Cell));
            (lowest, highest) = (Vector3.Min(lowest, cells[index]), Vector3.Max(highest, cells[index]));
        }

        Vector3 unevenness = default;
        for (var line = 0; line < CellsASide; line++)
        {
            for (var step = 1; step < CellsASide - 1; step++)
            {
                int across = (line * CellsASide) + step, down = (step * CellsASide) + line;
                unevenness += Vector3.Abs(cells[across] - ((cells[across - 1] + cells[across + 1]) / 2));
                unevenness += Vector3.Abs(cells[down] - ((cells[down - CellsASide] + cells[down + CellsASide]) / 2));
            }
        }

        return Largest(unevenness) <= MostUnevenness * 2 * CellsASide * (CellsASide - 2) && Largest(highest - lowest) >= LeastChange;
    }

    /// <summary>As seen on black, so that hidden colours do not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector3 Average(PixelBuffer pixels, int left, int top)
    {
        int red = 0, green = 0, blue = 0, bands = pixels.Bands;
        for (var y = top; y < top + Cell; y++)
        {
            var row = pixels.Row(y).Slice(left * bands, Cell * bands);
            for (var x = 0; x < row.Length; x += bands)
            {
                var alpha = bands == 4 ? row[x + 3] : 255;
                (red, green, blue) = (red + (row[x] * alpha), green + (row[x + 1] * alpha), blue + (row[x + 2] * alpha));
            }
        }

        return new Vector3(red, green, blue) / (255f * Cell * Cell);
    }

    private static float Largest(Vector3 channels) => Math.Max(channels.X, Math.Max(channels.Y, channels.Z));
}
