using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class HueRotate() : Operation("hue-rotate", "Turns every hue, and keeps lightness and chroma.", Angle)
{
    private static readonly Option<double> Angle = new("degrees", Numbers.Degrees, null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.MapIn(Enums.Interpretation.Lch, lch => lch.Linear([1], [0, 0, arguments.Get(Angle)]));
}
