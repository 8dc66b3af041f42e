using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Unsharp() : Operation(
    "unsharp", "Adds each value's difference from a blurred copy, where that exceeds the threshold.", Sigma, Least)
{
    private static readonly Option<double> Sigma = new("sigma", Numbers.Decimal(0.3, 100, "px"), null);
    private static readonly Option<int> Least = new("threshold", Numbers.Whole(0, 255), null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas.FilterColor(color =>
    {
        var scope = canvas.Scope;
        var detail = (color - Blur.Gaussian(color, arguments.Get(Sigma)).In(scope)).In(scope);
        return (detail.Abs().In(scope) > arguments.Get(Least)).In(scope).Ifthenelse((color + detail).In(scope), color);
    });
}
