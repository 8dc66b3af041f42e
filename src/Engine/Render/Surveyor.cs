using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render;

/// <summary>Looks at the pixels once, for what planning and the manifest need.</summary>
internal static class Surveyor
{
    private const int SubjectSearchSide = 512, VectorSide = 512;

    /// <summary>
    /// Whether the outputs show something other than the whole prepared picture, so that one must be rendered to be seen.
    /// </summary>
    public static bool NeedsRendering(OptionValues settings) =>
        SizePlan.FitOf(settings) is not (Fit.Inside or Fit.Outside)
            || settings.Get(SizeOptions.Operations) is { AfterResize.Count: > 0 } or { Gamma: not null };

    public static Survey Take(Renderer renderer, ImageSource source, OptionValues settings)
    {
        var (picture, focus) = renderer.Layout();
        var sizings = SizePlan.For(picture, settings, focus);
        if (settings.Get(SizeOptions.Focus) is { IsFoundFromPixels: true, Kind: var strategy } && SizePlan.FitOf(settings) == Fit.Cover)
        {
            focus = FindSubject(renderer.Prepared(null), picture, settings, strategy);
            sizings = SizePlan.For(picture, settings, focus);
        }

        using var rendered = NeedsRendering(settings) ? renderer.Render(sizings[^1], watermark: false) : null;

        // A JPEG has been through a photographic codec already, and is the one format whose decode depends on the size.
        var isJpeg = source.Format == ImageFormat.Jpeg;

        // A vector that stays one is drawn only for this, and its own size can be any number of pixels.
        var reduced = SettingRules.KeepsVector(settings) ? Sizing.Whole(Geometry.Within(picture, VectorSide)) : null;
        var content = isJpeg ? ContentKind.Photo : ContentClassifier.Classify(renderer.Prepared(reduced));
        var seen = rendered ?? renderer.Prepared(isJpeg ? sizings[0] : reduced);
        var (appearance, preview) =
            AppearanceMaker.Make(seen, settings.Get(OutputOptions.BlurHashComponents), settings.Get(SizeOptions.Background));
        return new(picture, focus, content, appearance, preview)
        {
            Rendered = rendered is null ? null : new(rendered.Width, rendered.Height),
            RenderedFocus = settings.Get(SizeOptions.Operations).AfterResize.Count > 0 ? renderer.Follow(focus, sizings[^1]) : null,
        };
    }

    /// <summary>Searched once on a small copy, so that every width is cropped alike.</summary>
    private static FocalPoint FindSubject(Raster raster, Size picture, OptionValues settings, FocusKind strategy)
    {
        using var scope = new ImageScope();
        var atOneSize = settings.With(SizeOptions.Widths, [picture.Width]).With(SizeOptions.Densities, []);
        var crop = SizePlan.For(picture, atOneSize, Focus.Middle)[0];
        var size = Geometry.Within(picture, SubjectSearchSide);
        var small = Resampler.Scale(raster.Frames(scope)[0], size, scope).CopyMemory().In(scope);
        var width = Geometry.Side((double)size.Width * crop.Output.Width / crop.Scaled.Width);
        var height = Geometry.Side((double)size.Height * crop.Output.Height / crop.Scaled.Height);
        var interest = strategy == FocusKind.Entropy ? Enums.Interesting.Entropy : Enums.Interesting.Attention;
        var found = small.Smartcrop(width, height, interest).In(scope);
        return new((width / 2.0 - found.Xoffset) / size.Width, (height / 2.0 - found.Yoffset) / size.Height);
    }
}
