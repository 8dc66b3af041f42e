using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Sharpen() : Operation(
    "sharpen", "Sharpens lightness, with separate strengths for flat and jagged areas; without values, a fast 3x3 filter.",
    Sigma, Flat, Jagged)
{
    private static readonly Option<double?> Sigma = new("sigma", Numbers.Decimal(0.01, 10, "px").OrNone(), "None");
    private static readonly Option<double> Flat = new("flat", Numbers.Decimal(0, 10_000), "1");
    private static readonly Option<double> Jagged = new("jagged", Numbers.Decimal(0, 10_000), "2");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var fast = Image.NewFromArray(new double[,] { { -1, -1, -1 }, { -1, 32, -1 }, { -1, -1, -1 } }, 24).In(canvas.Scope);
        return canvas.FilterColor(color => arguments.Get(Sigma) is null && arguments.IsDefault(Flat) && arguments.IsDefault(Jagged)
            ? color.Conv(fast, Enums.Precision.Float)
            : color.Sharpen(arguments.Get(Sigma) ?? 1, m1: arguments.Get(Flat), m2: arguments.Get(Jagged)));
    }
}
