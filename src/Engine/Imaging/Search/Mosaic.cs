using System.Runtime.CompilerServices;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Tiles from all over a picture, packed into a small still that an encoder treats much like the whole.</summary>
internal static class Mosaic
{
    public const int FewestTilesASide = 3;
    public const int MostTilesASide = 7;

    private const int Tile = 64;
    private const int MacroblockMask = ~15;
    private const int LongestStrip = 2048;

    /// <summary>About a tenth of the pixels. Null when the raster is a small still, and so its own best sample.</summary>
    public static EncodeSubject? Of(Raster raster, int mostTilesASide) => Cut(raster, mostTilesASide) is { } sample ? new(sample) : null;

    private static Raster? Cut(Raster raster, int mostTilesASide)
    {
        var (width, height) = (raster.Pixels.Width, raster.Pixels.Height);
        var available = width / Tile * (height / Tile);
        var side = Math.Clamp((int)Math.Round(Math.Sqrt(available / 10.0)), FewestTilesASide, mostTilesASide);
        if (available < 2 * side * side)
        {
            return raster.FrameCount == 1 && Math.Max(width, height) <= LongestStrip
                ? null
                : new(raster.Pixels.Crop(0, 0, Math.Min(width, LongestStrip), Math.Min(height, LongestStrip)));
        }

        // Evenly spaced from the calmest to the busiest, so that each kind of area has its share; then laid out by brightness,
        // so that the seams between them are faint.
        using var pixels = new PixelBuffer(raster.Pixels);
        var tiles = Survey(pixels).OrderBy(tile => tile.Activity).ToArray();
        var chosen = Enumerable.Range(0, side * side).Select(rank => tiles[(int)((rank + 0.5) * tiles.Length / (side * side))]);
        return Pack(pixels, [.. chosen.OrderBy(tile => tile.Brightness)], side);
    }

    private static IEnumerable<Candidate> Survey(PixelBuffer pixels)
    {
        int columns = pixels.Width / Tile, rows = pixels.Height / Tile;
        return Enumerable.Range(0, columns * rows)
            .Select(index => Measure(pixels, Spread(index % columns, columns, pixels.Width), Spread(index / columns, rows, pixels.Height)));

        static int Spread(int index, int count, int length) =>
            (int)((long)index * (length - Tile) / Math.Max(1, count - 1)) & MacroblockMask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Candidate Measure(PixelBuffer pixels, int left, int top)
    {
        var (activity, brightness, across) = (0f, 0, 2 * pixels.Bands);
        for (var y = top; y < top + Tile; y += 4)
        {
            ReadOnlySpan<byte> upper = pixels.Row(y), lower = pixels.Row(y + 2);
            for (var x = left; x < left + Tile; x += 4)
            {
                // The same texture shows more in the dark.
                var green = (x * pixels.Bands) + 1;
                activity += MathF.Sqrt(
                    Math.Abs(upper[green] - upper[green + across] - lower[green] + lower[green + across]) / (upper[green] + 64f));
                brightness += upper[green];
            }
        }

        return new(left, top, activity, brightness);
    }

    private static Raster Pack(PixelBuffer pixels, Candidate[] tiles, int side)
    {
        var rowBytes = Tile * pixels.Bands;
        var packed = new byte[tiles.Length * Tile * rowBytes];
        for (var place = 0; place < tiles.Length; place++)
        {
            var row = place / side;
            var column = row % 2 == 0 ? place % side : side - 1 - (place % side);
            for (var y = 0; y < Tile; y++)
            {
                pixels.Row(tiles[place].Top + y).Slice(tiles[place].Left * pixels.Bands, rowBytes)
                    .CopyTo(packed.AsSpan(((((row * Tile) + y) * side) + column) * rowBytes));
            }
        }

        using var image = Image.NewFromMemoryCopy<byte>(packed, side * Tile, side * Tile, pixels.Bands, Enums.BandFormat.Uchar);
        return new(image.Copy(interpretation: Enums.Interpretation.Srgb));
    }

    private sealed record Candidate(int Left, int Top, float Activity, int Brightness);
}
