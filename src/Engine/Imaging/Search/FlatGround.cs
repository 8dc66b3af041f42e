using AssetPipeline.Engine.Core;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>
/// One opaque colour along most of a picture's edge, as around a product on white. Pages set it on the same colour in CSS, where an
/// error of one level, which the score cannot see, draws a box.
/// </summary>
internal sealed class FlatGround
{
    /// <summary>The share of it that a file should keep. The rest lies where the subject comes near the edge.</summary>
    public const double Enough = 0.95;

    /// <summary>The colour must reach this far in. A thinner frame is part of the picture's detail.</summary>
    private const int Depth = 8;

    /// <summary>A burnt-out sky takes up less of the edge than this.</summary>
    private const double LeastShare = 0.5;

    private readonly Rgba _color;
    private readonly int[] _places;

    private FlatGround(Rgba color, int[] places) => (_color, _places) = (color, places);

    public bool IsGrey => _color.R == _color.G && _color.G == _color.B;

    public bool IsBlackOrWhite => IsGrey && _color.R is 0 or 255;

    /// <summary>Null for a picture that has none.</summary>
    public static FlatGround? Of(Raster raster)
    {
        if (raster.FrameCount > 1 || Math.Min(raster.Width, raster.Height) <= 2 * Depth)
        {
            return null;
        }

        var (edge, inside) = (Rim(raster.Pixels, 0), Rim(raster.Pixels, Depth));
        var commonest = Enumerable.Range(0, edge.Length).Where(place => edge[place].A == 255 && edge[place] == inside[place])
            .GroupBy(place => edge[place]).MaxBy(places => places.Count());
        return commonest?.Count() >= LeastShare * edge.Length ? new(commonest.Key, [.. commonest]) : null;
    }

    /// <summary>The share of the ground's edge that is within so many levels in an 8-bit picture of the same size.</summary>
    public double ShareKeptIn(Image copy, int tolerance)
    {
        using var pixels = copy.InMemory();
        var edge = Rim(pixels, 0);
        return (double)_places.Count(place => Distance(edge[place]) <= tolerance) / _places.Length;
    }

    private static Rgba[] Rim(Image image, int inset)
    {
        using var region = Region.New(image);
        var (width, height) = (image.Width, image.Height);
        byte[] bytes =
        [
            .. region.Fetch(0, inset, width, 1), .. region.Fetch(0, height - 1 - inset, width, 1),
            .. region.Fetch(inset, 0, 1, height), .. region.Fetch(width - 1 - inset, 0, 1, height),
        ];
        return [.. bytes.Chunk(image.Bands).Select(ColorOf)];
    }

    private static Rgba ColorOf(byte[] pixel)
    {
        var alpha = pixel.Length is 2 or 4 ? pixel[^1] : byte.MaxValue;
        return pixel.Length < 3 ? new(pixel[0], pixel[0], pixel[0], alpha) : new(pixel[0], pixel[1], pixel[2], alpha);
    }

    private int Distance(Rgba other) =>
        Math.Max(Math.Abs(other.R - _color.R), Math.Max(Math.Abs(other.G - _color.G), Math.Abs(other.B - _color.B)));
}
