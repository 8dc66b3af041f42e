using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render.Watermarks;

/// <summary>The logo and text side by side, as solid RGBA.</summary>
/// <param name="Pixels">With room on every side for the outline.</param>
/// <param name="Padding">The width of that room.</param>
internal sealed record Mark(Image Pixels, int Padding)
{
    private const double SmallestLegibleText = 9;

    public static Mark For(Size output, int margin, OptionValues settings, DecodedImages decoded, ImageScope scope)
    {
        var textSize = Math.Max(SmallestLegibleText, settings.Get(WatermarkOptions.TextSize) * output.Width);
        var padding = (int)Math.Ceiling(3 * OutlineSigma(textSize));
        var parts = new List<Image>();
        if (settings.Get(WatermarkOptions.Image) is { } file)
        {
            var width = Geometry.Side(settings.Get(WatermarkOptions.ImageSize) * output.Width);
            var logo = decoded.Second(file, width).Frames(scope)[0];
            var size = Geometry.FitToBox(
                new(logo.Width, logo.Height), width, output.Height, Fit.Inside, enlarge: true, Focus.Middle).Output;
            logo = Resampler.Scale(logo, size, scope).WithAlpha(scope).CopyMemory().In(scope);

            // A logo that is nearly white or black would vanish on a ground like itself; any other is drawn as it is.
            var brightness = ColorStatistics.Of(logo).Colors.Brightness;
            parts.Add(Outlined(logo, brightness > 85 ? 0 : brightness < 15 ? 255 : null, textSize, padding, scope));
        }

        if (settings.Get(WatermarkOptions.Text) is not null)
        {
            var mask = new TextMask(settings, WatermarkOptions.Text, WatermarkOptions.Font, decoded.Files).Draw(textSize).In(scope);
            var color = settings.Get(WatermarkOptions.Color);
            var letters = Painted(color.Bands(3), mask.Linear([color.A / 255.0], [0.5], uchar: true).In(scope), scope);
            var luma = 0.299 * color.R + 0.587 * color.G + 0.114 * color.B;
            parts.Add(Outlined(letters, luma > 100 ? 0 : 255, textSize, padding, scope));
        }

        var whole = parts.Aggregate((left, right) =>
            left.Join(right, Enums.Direction.Horizontal, expand: true, shim: padding / 2, background: [0], align: Enums.Align.Centre)
                .In(scope));
        return ShrunkToFit(whole, padding, new(output.Width - 2 * margin, output.Height - 2 * margin), scope);
    }

    private static double OutlineSigma(double textSize) => Math.Max(0.8, textSize / 16);

    private static Mark ShrunkToFit(Image whole, int padding, Size room, ImageScope scope)
    {
        var ink = new Size(whole.Width - 2 * padding, whole.Height - 2 * padding);
        var factor = Math.Min(1, Math.Min((double)room.Width / ink.Width, (double)room.Height / ink.Height));
        var size = new Size(Geometry.Side(whole.Width * factor), Geometry.Side(whole.Height * factor));
        return new(Resampler.Scale(whole, size, scope).CopyMemory().In(scope), (int)(padding * factor));
    }

    private static Image Outlined(Image part, int? grey, double textSize, int padding, ImageScope scope)
    {
        var padded = part.Embed(padding, padding, part.Width + 2 * padding, part.Height + 2 * padding).In(scope);
        if (grey is not { } level)
        {
            return padded;
        }

        var spread = Blur.Gaussian(padded[3].In(scope), OutlineSigma(textSize)).In(scope);
        var glow = spread.Linear([1.8], [0], uchar: true).In(scope);
        return Painted([level, level, level], glow, scope).Draw(padded, 0, 0, scope);
    }

    private static Image Painted(double[] color, Image alpha, ImageScope scope) =>
        alpha.NewFromImage(color).In(scope).Bandjoin(alpha).In(scope).ToBytes(scope);
}
