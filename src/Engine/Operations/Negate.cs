using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Negate() : Operation("negate", "Inverts the colours, and leaves alpha as it is.")
{
    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas.MapColor(color => color.Invert());
}
