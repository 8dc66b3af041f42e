using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Settings.Values;
using static AssetPipeline.Engine.Settings.SizeOptions;

namespace AssetPipeline.Engine.Plan;

/// <summary>The sizes that settings ask of a picture.</summary>
internal static class SizePlan
{
    /// <summary>From narrow to wide, each once, and never empty.</summary>
    public static IReadOnlyList<Sizing> For(Size picture, OptionValues settings, FocalPoint focus)
    {
        var fit = FitOf(settings);

        // Padding follows an edge, but a subject's position says nothing about where the bars should go.
        focus = fit == Settings.Fit.Contain && settings.Get(SizeOptions.Focus).Kind != FocusKind.Edge ? Settings.Focus.Middle : focus;
        var boxes = SettingRules.HasBox(settings)
            ? AtDensities(picture, settings, fit)
            : settings.Get(Widths).Select(width => WithRatio(picture, settings, fit, width == SizeLists.FullWidth ? picture.Width : width, null));
        return [.. boxes.Select(box => Geometry.FitToBox(picture, box.Width, box.Height, fit, settings.Get(Enlarge), focus)).DistinctBy(sizing => sizing.Output)];
    }

    /// <summary>A vector has no size of its own to be enlarged past, once the user names one.</summary>
    public static OptionValues SettingsFor(ImageSource source, OptionValues settings)
    {
        var namesSize = settings.IsSet(Widths) || SettingRules.HasBox(settings);
        return source.Format == ImageFormat.Svg && namesSize && !settings.IsSet(Enlarge) ? settings.With(Enlarge, true) : settings;
    }

    public static Fit FitOf(OptionValues settings) => (settings.Get(AspectRatio), settings.Get(SizeOptions.Fit)) switch
    {
        (not null, Settings.Fit.Inside or Settings.Fit.Outside) => Settings.Fit.Cover,
        (null, _) when !SettingRules.HasBox(settings) => Settings.Fit.Inside,
        (_, var fit) => fit,
    };

    /// <summary>The width in CSS pixels of a picture made for fixed densities.</summary>
    /// <param name="picture">Before the resize.</param>
    /// <param name="settings">Without densities the result is null.</param>
    /// <param name="growth">The factor by which operations after the resize change the width.</param>
    public static int? DisplayWidth(Size picture, OptionValues settings, double growth = 1) => settings.Get(Densities).Count == 0
        ? null
        : Geometry.Side(growth * For(picture, settings.With(Densities, []), Settings.Focus.Middle)[0].Output.Width);

    private static IEnumerable<(int? Width, int? Height)> AtDensities(Size picture, OptionValues settings, Fit fit)
    {
        var box = WithRatio(picture, settings, fit, settings.Get(Width), settings.Get(Height));
        var most = settings.Get(Enlarge) ? double.MaxValue : Math.Max(1, Headroom(picture, box.Width, box.Height, fit));
        return settings.Get(Densities).DefaultIfEmpty(1).Select(density => Scale(box, Math.Min(density, most)));
    }

    /// <summary>Completes a box from the aspect ratio, and shrinks it whole rather than lose that shape to a small source.</summary>
    private static (int? Width, int? Height) WithRatio(Size picture, OptionValues settings, Fit fit, int? width, int? height)
    {
        if (settings.Get(AspectRatio) is not { } ratio)
        {
            return (width, height);
        }

        var (exactWidth, exactHeight) = (width ?? (height ?? 0) * ratio, height ?? (width ?? 0) / ratio);
        var factor = settings.Get(Enlarge) ? 1 : Math.Min(1, Headroom(picture, exactWidth, exactHeight, fit));
        return (Geometry.Side(exactWidth * factor), Geometry.Side(exactHeight * factor));
    }

    /// <summary>How many times larger the box could be before the picture would have to be enlarged.</summary>
    private static double Headroom(Size picture, double? width, double? height, Fit fit)
    {
        var (x, y) = (picture.Width / width ?? picture.Height / height ?? 1, picture.Height / height ?? picture.Width / width ?? 1);
        return fit is Settings.Fit.Inside or Settings.Fit.Contain ? Math.Max(x, y) : Math.Min(x, y);
    }

    private static (int? Width, int? Height) Scale((int? Width, int? Height) box, double factor) =>
        (box.Width is { } width ? Geometry.Side(width * factor) : null, box.Height is { } height ? Geometry.Side(height * factor) : null);
}
