using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Plan;

/// <summary>Scale the whole picture to <paramref name="Scaled"/>, then take a window that crops it or, reaching past it, pads it.</summary>
internal sealed record Sizing(Size Scaled, int Left, int Top, Size Output)
{
    public static Sizing Whole(Size size) => new(size, 0, 0, size);

    public override string ToString() => FormattableString.Invariant($"{Scaled} {Left},{Top} {Output}");
}

/// <summary>Fits a picture to a box, with the sizes that sharp gives.</summary>
internal static class Geometry
{
    public static Sizing FitToBox(Size picture, int? width, int? height, Fit fit, bool enlarge, FocalPoint focus)
    {
        // The inverse of a shrink factor, as sharp has it, so that a side of exactly half a pixel rounds the same way.
        var (scaleX, scaleY) = (1 / (picture.Width / (double?)width), 1 / (picture.Height / (double?)height));
        var (x, y) = (scaleX ?? scaleY ?? 1, scaleY ?? scaleX ?? 1);
        (x, y) = fit switch
        {
            Fit.Fill => (scaleX ?? 1, scaleY ?? 1),
            Fit.Inside or Fit.Contain => (Math.Min(x, y), Math.Min(x, y)),
            _ => (Math.Max(x, y), Math.Max(x, y)),
        };

        var most = enlarge ? double.MaxValue : 1;
        var scaled = new Size(Side(picture.Width * Math.Min(x, most)), Side(picture.Height * Math.Min(y, most)));
        var box = new Size(width ?? scaled.Width, height ?? scaled.Height);
        var output = fit switch
        {
            Fit.Cover => new Size(Math.Min(box.Width, scaled.Width), Math.Min(box.Height, scaled.Height)),
            Fit.Contain => box,
            _ => scaled,
        };
        return new(scaled, Offset(scaled.Width, output.Width, focus.X), Offset(scaled.Height, output.Height, focus.Y), output);
    }

    /// <summary>The picture's size once it is shrunk, if need be, to fit a square.</summary>
    public static Size Within(Size picture, int side) => FitToBox(picture, side, side, Fit.Inside, enlarge: false, Focus.Middle).Output;

    public static int Side(double exact) => (int)Math.Clamp(Math.Round(exact, MidpointRounding.AwayFromZero), 1, int.MaxValue / 2);

    /// <summary>Where a point of the picture lies in the output.</summary>
    public static FocalPoint Locate(FocalPoint point, Sizing sizing) => new(
        Math.Clamp((point.X * sizing.Scaled.Width - sizing.Left) / sizing.Output.Width, 0, 1),
        Math.Clamp((point.Y * sizing.Scaled.Height - sizing.Top) / sizing.Output.Height, 0, 1));

    private static int Offset(int scaled, int window, double focus) => window <= scaled
        ? (int)Math.Clamp(Math.Floor(focus * scaled - window / 2.0 + 0.5), 0, scaled - window)
        : -(int)((window - scaled) * focus);
}
