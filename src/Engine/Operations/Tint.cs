using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Tint() : Operation("tint", "Keeps the lightness and takes the colour's hue, most strongly in the mid tones.", Color)
{
    private static readonly Option<Rgba> Color = new("color", Colors.Parser, null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var scope = canvas.Scope;
        var swatch = canvas.Frames[0].Crop(0, 0, 1, 1).In(scope).NewFromImage(arguments.Get(Color).Bands(3)).In(scope);
        var tint = swatch.Colourspace(Enums.Interpretation.Lab).In(scope).Getpoint(0, 0);
        return canvas.MapIn(Enums.Interpretation.Lab, lab =>
        {
            // A parabola that is 1 at mid grey and 0 at both ends keeps black and white clean.
            var lightness = lab[0].In(scope);
            var weight = (lightness * lightness.Linear([-0.0004], [0.04]).In(scope)).In(scope);
            return lightness.Bandjoin(weight.Linear([tint[1], tint[2]], [0]).In(scope));
        });
    }
}
