using System.Numerics;
using System.Runtime.CompilerServices;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>
/// Linen, paper, concrete: a picture that is little but a pattern a few levels deep. The score takes that for noise, and is
/// content with a flat colour in its place. Contrast here is the standard deviation of brightness in a tile, in levels of 255.
/// </summary>
internal sealed class FaintTexture
{
    /// <summary>Four fifths, and a little for the tiles not sampled and for decoders that round in other ways than ours.</summary>
    private const double LeastKept = 0.82;

    private const int TileSide = 32, MostTilesASide = 16;

    /// <summary>Under the first a tile is flat, and over the second the score looks after it.</summary>
    private const double LeastContrast = 0.5, MostContrast = 16;

    /// <summary>There is room for a logo, and for blank areas between the marks of a pattern.</summary>
    private const double LeastCalmShare = 0.9, LeastPatternedShare = 0.25;

    /// <summary>A sky or a studio backdrop has grain too, but its light changes from place to place by far more than that.</summary>
    private const double MostShading = 12, MostShadingPerContrast = 4;

    private readonly List<Tile> _tiles;

    private FaintTexture(List<Tile> tiles) => _tiles = tiles;

    /// <summary>Null for any other picture.</summary>
    public static FaintTexture? Of(Raster raster)
    {
        if (raster.FrameCount > 1)
        {
            return null;
        }

        using var region = Region.New(raster.Pixels);
        var tiles = Starts(raster.Height)
            .SelectMany(top => Starts(raster.Width).Select(left => Read(raster.Pixels, region, left, top))).ToList();
        var calm = tiles.FindAll(tile => tile.Contrast <= MostContrast);
        var patterned = calm.Count(tile => tile.Contrast >= LeastContrast);
        if (calm.Count < LeastCalmShare * tiles.Count || patterned < LeastPatternedShare * tiles.Count)
        {
            return null;
        }

        var mean = calm.Average(tile => tile.Mean);
        var shading = Math.Sqrt(calm.Average(tile => (tile.Mean - mean) * (tile.Mean - mean)));
        return shading <= Math.Min(MostShading, MostShadingPerContrast * calm.Average(tile => tile.Contrast)) ? new(calm) : null;
    }

    /// <param name="copy">An 8-bit picture of the same size.</param>
    public bool SurvivesIn(Image copy)
    {
        using var pixels = copy.InMemory();
        using var region = Region.New(pixels);
        double before = 0, after = 0, shared = 0;
        foreach (var tile in _tiles)
        {
            var copied = Read(pixels, region, tile.Left, tile.Top);
            before += Covariance(tile.Pattern, tile.Pattern);
            after += Covariance(copied.Pattern, copied.Pattern);
            shared += Covariance(tile.Pattern, copied.Pattern);
        }

        // Blocks and blotches are contrast too, so it must also follow the source's pattern.
        return Math.Min(after, shared) >= LeastKept * LeastKept * before;
    }

    private static IEnumerable<int> Starts(int length)
    {
        var count = Math.Clamp(length / TileSide, 1, MostTilesASide);
        return Enumerable.Range(0, count).Select(index => (int)((long)index * length / count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tile Read(Image image, Region region, int left, int top)
    {
        var bands = image.Bands;
        var bytes = region.Fetch(left, top, Math.Min(TileSide, image.Width), Math.Min(TileSide, image.Height));
        var pattern = new Vector2[bytes.Length / bands];
        var sum = Vector2.Zero;
        for (var index = 0; index < pattern.Length; index++)
        {
            sum += pattern[index] = Brightness(bytes.AsSpan(index * bands, bands));
        }

        var mean = sum / pattern.Length;
        foreach (ref var brightness in pattern.AsSpan())
        {
            brightness -= mean;
        }

        return new(left, top, pattern, (mean.X + mean.Y) / 2, Math.Sqrt(Covariance(pattern, pattern)));
    }

    /// <summary>On black and on white, since an overlay's pattern may be in its alpha alone.</summary>
    private static Vector2 Brightness(ReadOnlySpan<byte> pixel)
    {
        var luma = pixel.Length < 3 ? pixel[0] : (0.299f * pixel[0]) + (0.587f * pixel[1]) + (0.114f * pixel[2]);
        var alpha = pixel.Length is 2 or 4 ? pixel[^1] : 255;
        var onBlack = luma * alpha / 255;
        return new(onBlack, onBlack + 255 - alpha);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Covariance(Vector2[] first, Vector2[] second)
    {
        var sum = Vector2.Zero;
        for (var index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return (sum.X + sum.Y) / (2.0 * first.Length);
    }

    /// <summary>The pattern is each pixel's brightness, less the tile's mean.</summary>
    private sealed record Tile(int Left, int Top, Vector2[] Pattern, double Mean, double Contrast);
}
