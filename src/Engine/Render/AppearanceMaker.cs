using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render;

/// <summary>The small stand-ins for a picture, all made from one reduced copy of its first frame.</summary>
internal static class AppearanceMaker
{
    /// <summary>The most that ThumbHash takes.</summary>
    private const int PreviewSide = 100;

    private const int PreviewQuality = 60;

    private const int PlaceholderSide = 16;

    /// <summary>High, because each flaw is stretched over the whole picture.</summary>
    private const int PlaceholderQuality = 85;

    public static (Appearance Appearance, string Preview) Make(Raster raster, (int X, int Y)? components, Rgba background)
    {
        using var scope = new ImageScope();
        var frame = raster.Frames(scope)[0];
        var isTransparent = !raster.Pixels.IsOpaque();
        var (colors, dominant) = ColorStatistics.Of(InSrgb(ColorStatistics.Sample(frame, scope), raster.Profile, scope));

        var small = InSrgb(Reduce(frame, PreviewSide, scope), raster.Profile, scope).CopyMemory().In(scope);
        var (x, y) = components ?? (raster.Height > raster.Width ? (3, 4) : (4, 3));
        var opaque = small.FlattenOn(background, scope).ToArray();
        var blurHash = BlurHash.Encode(opaque, small.Width, small.Height, x, y, bytesPerPixel: 3);
        var thumbHash = ThumbHash.Encode(small.WithAlpha(scope).ToArray(), small.Width, small.Height);
        var placeholder = DataUri(Reduce(small, PlaceholderSide, scope), PlaceholderQuality, scope);
        var color = dominant ?? background with { A = 255 };
        return (new(blurHash, thumbHash, placeholder, color.ToString(), colors, isTransparent), DataUri(small, PreviewQuality, scope));
    }

    private static Image Reduce(Image frame, int side, ImageScope scope)
    {
        var size = Geometry.Within(new(frame.Width, frame.Height), side);
        return Resampler.Scale(frame, size, scope, Kernel.Triangle);
    }

    private static Image InSrgb(Image frame, byte[]? profile, ImageScope scope) => profile is null
        ? frame
        : frame.Mutate(image => image.Set(GValue.BlobType, "icc-profile-data", profile)).In(scope)
            .IccTransform("srgb", embedded: true).In(scope);

    private static string DataUri(Image frame, int quality, ImageScope scope)
    {
        var pixels = frame.Bands == 4 ? EdgeBleed.Apply(frame).In(scope).Copy(interpretation: Enums.Interpretation.Srgb).In(scope) : frame;
        var file = pixels.WebpsaveBuffer(q: quality, effort: 2, keep: Enums.ForeignKeep.None);
        return "data:image/webp;base64," + Convert.ToBase64String(file);
    }
}
