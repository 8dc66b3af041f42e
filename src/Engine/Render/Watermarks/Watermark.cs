using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Operations;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;
using NetVips;

namespace AssetPipeline.Engine.Render.Watermarks;

/// <summary>Places the mark on every frame of a finished picture.</summary>
internal static class Watermark
{
    private const double TileDegrees = -30;

    public static Canvas Draw(Canvas canvas, OptionValues settings, DecodedImages decoded)
    {
        var scope = canvas.Scope;
        var margin = (int)Math.Min(Math.Round(settings.Get(WatermarkOptions.Margin) * canvas.Width), 0.4 * canvas.Height);
        var mark = Mark.For(new(canvas.Width, canvas.Height), margin, settings, decoded, scope);
        var pixels = mark.Pixels.Faded(settings.Get(WatermarkOptions.Opacity), scope);
        if (settings.Get(WatermarkOptions.Position) is not { } place)
        {
            var tiles = Tile(pixels, margin, canvas, scope);
            return canvas.Map(frame => frame.Draw(tiles, 0, 0, scope));
        }

        var inset = margin - mark.Padding;
        var x = inset + (int)(place.X * (canvas.Width - pixels.Width - 2 * inset));
        var y = inset + (int)(place.Y * (canvas.Height - pixels.Height - 2 * inset));
        return canvas.Map(frame => frame.Draw(pixels, x, y, scope));
    }

    /// <summary>A grid of turned marks with one at the centre, so that even a strip of a picture carries one.</summary>
    private static Image Tile(Image mark, int margin, Canvas canvas, ImageScope scope)
    {
        var turned = mark.Rotate(TileDegrees).In(scope);
        var gap = margin + mark.Height;
        var cell = turned.Gravity(Enums.CompassDirection.Centre, turned.Width + gap, turned.Height + gap).In(scope).CopyMemory().In(scope);
        var (across, down) = ((canvas.Width / cell.Width + 2) | 1, (canvas.Height / cell.Height + 2) | 1);
        return cell.Replicate(across, down).In(scope).Gravity(Enums.CompassDirection.Centre, canvas.Width, canvas.Height).In(scope);
    }
}
