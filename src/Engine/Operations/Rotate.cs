using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Rotate() : Operation(
    "rotate", "Turns clockwise. New corners take the colour; without one they are transparent if the picture has alpha, else Background.",
    Angle, Fill)
{
    private static readonly Option<double> Angle = new("degrees", Numbers.Degrees, null);
    private static readonly Option<Rgba?> Fill = new("color", Colors.Parser.OrNone(), "None");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var degrees = (arguments.Get(Angle) + 360) % 360;
        var fill = arguments.Get(Fill) ?? canvas.Surround;
        var turned = canvas.Map(frame =>
            degrees % 90 == 0 ? frame.Rot((Enums.Angle)(degrees / 90)) : Turn(frame, degrees, fill, canvas.Scope));

        var (sin, cos) = Math.SinCos(degrees * Math.PI / 180);
        var (x, y) = ((canvas.Focus.X - 0.5) * canvas.Width, (canvas.Focus.Y - 0.5) * canvas.Height);
        return turned with { Focus = new(0.5 + (x * cos - y * sin) / turned.Width, 0.5 + (x * sin + y * cos) / turned.Height) };
    }

    private static Image Turn(Image frame, double degrees, Rgba fill, ImageScope scope)
    {
        var source = fill.A < 255 ? frame.WithAlpha(scope) : frame;
        return source.Rotate(degrees, background: fill.Bands(source.Bands)).In(scope).ToBytes(scope);
    }
}
