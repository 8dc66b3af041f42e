using AssetPipeline.Engine.Core;
using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>Steps on one 8-bit RGB or RGBA frame. The scope owns every result, which may be the input itself.</summary>
internal static class FrameExtensions
{
    public static Image Color(this Image frame, ImageScope scope) => frame.Bands == 4 ? frame.ExtractBand(0, 3).In(scope) : frame;

    public static Image WithAlpha(this Image frame, ImageScope scope) => frame.Bands == 4 ? frame : frame.Bandjoin(255).In(scope);

    /// <summary>Rounds to the nearest byte, where a plain cast would round down and darken.</summary>
    public static Image ToBytes(this Image image, ImageScope scope) =>
        (image.Format == Enums.BandFormat.Uchar ? image : image.Linear([1], [0.5], uchar: true).In(scope))
            .Copy(interpretation: Enums.Interpretation.Srgb).In(scope);

    /// <summary>Runs a step that mixes pixels with each weighted by its alpha, so that hidden colours stay hidden.</summary>
    public static Image Premultiplied(this Image frame, ImageScope scope, Func<Image, Image> mix) => frame.Bands == 4
        ? mix(frame.Premultiply(255).In(scope)).In(scope).Unpremultiply(255).In(scope)
        : mix(frame).In(scope);

    /// <summary>Gives transparent pixels the colour of their visible neighbours.</summary>
    public static Image WithColorUnderTransparency(this Image frame, ImageScope scope)
    {
        if (frame.Bands < 4)
        {
            return frame;
        }

        var alpha = frame[3].In(scope);
        var spread = frame.Premultiplied(scope, image => image.Gaussblur(3, 0.01, Enums.Precision.Float)).ToBytes(scope).Color(scope);
        return alpha.Ifthenelse(frame.Color(scope), spread).In(scope).Bandjoin(alpha).In(scope);
    }

    public static Image FlattenOn(this Image frame, Rgba background, ImageScope scope) =>
        frame.Bands == 4 ? frame.Flatten(background.Bands(3), 255).In(scope) : frame;

    public static Image Faded(this Image frame, double opacity, ImageScope scope) =>
        frame.WithAlpha(scope).Linear([1, 1, 1, opacity], [0]).In(scope).ToBytes(scope);

    /// <summary>Draws on top, touching only the pixels that <paramref name="top"/> covers.</summary>
    public static Image Draw(this Image frame, Image top, int x, int y, ImageScope scope)
    {
        var (left, upper) = (Math.Max(x, 0), Math.Max(y, 0));
        var (width, height) = (Math.Min(x + top.Width, frame.Width) - left, Math.Min(y + top.Height, frame.Height) - upper);
        if (width <= 0 || height <= 0)
        {
            return frame;
        }

        // In floats, because the 8-bit blend rounds down and so dims what the top leaves clear.
        var under = frame.Crop(left, upper, width, height).In(scope).Cast(Enums.BandFormat.Float).In(scope);
        var over = top.Crop(left - x, upper - y, width, height).In(scope);
        var blended = under.Composite2(over, Enums.BlendMode.Over, compositingSpace: Enums.Interpretation.Srgb).In(scope).ToBytes(scope);
        return frame.Insert(frame.Bands == 4 ? blended : blended.Color(scope), left, upper).In(scope);
    }

    public static Image Stack(this IReadOnlyList<Image> frames, ImageScope scope) =>
        frames.Count == 1 ? frames[0] : Image.Arrayjoin([.. frames], across: 1).In(scope);

    public static IReadOnlyList<Image> Frames(this Raster raster, ImageScope scope) =>
        [.. Enumerable.Range(0, raster.FrameCount).Select(index => raster.FrameCount == 1
            ? raster.Pixels.Copy().In(scope)
            : raster.Pixels.Crop(0, index * raster.Height, raster.Width, raster.Height).In(scope))];
}
