using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Grayscale() : Operation("grayscale", "Keeps only the luminance.")
{
    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas.MapColor(color => Of(color, canvas.Scope));

    public static Image Of(Image color, ImageScope scope) =>
        color.Colourspace(Enums.Interpretation.Bw).In(scope).Colourspace(Enums.Interpretation.Srgb).In(scope);
}
