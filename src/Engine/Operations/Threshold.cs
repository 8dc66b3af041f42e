using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Threshold() : Operation(
    "threshold", "Makes values from the level up 255 and the rest 0, by luminance or for each channel.", Level, PerChannel)
{
    private static readonly Option<int> Level = new("level", Numbers.Whole(0, 255), "128");
    private static readonly Option<bool> PerChannel =
        new("mode", Words.Choice(("grey", false), ("channels", true), ("color", true), ("rgb", true)), "grey");

    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.MapColor(color => (arguments.Get(PerChannel) ? color : Grayscale.Of(color, canvas.Scope)) >= arguments.Get(Level));
}
