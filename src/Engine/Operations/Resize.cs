using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Resize() : Operation("resize", "Marks where resizing happens. The size comes from Widths, or from Width and Height.")
{
    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas;
}
