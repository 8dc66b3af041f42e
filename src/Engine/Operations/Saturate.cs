using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Saturate() : Operation("saturate", "Multiplies the chroma: 0 gives grey, and 1 changes nothing.", Factor)
{
    private static readonly Option<double> Factor = new("factor", Numbers.Fraction(0, 10), null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments) =>
        canvas.MapIn(Enums.Interpretation.Lch, lch => lch.Linear([1, arguments.Get(Factor), 1], [0]));
}
