using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Contrast() : Operation(
    "contrast", "Multiplies each value's distance from mid grey by (1 + percent / 100) squared; 0 changes nothing.", Percent)
{
    private static readonly Option<int> Percent = new("percent", Numbers.Whole(-100, 1000, "%"), null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var gain = Math.Pow(1 + arguments.Get(Percent) / 100.0, 2);
        return canvas.MapColor(color => color.Linear([gain], [127.5 * (1 - gain)]));
    }
}
