using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Brighten() : Operation("brighten", "Adds an amount to each colour value; a negative one darkens.", Amount)
{
    private static readonly Option<double> Amount = new("amount", new("a whole number from -255 to 255, or -100% to 100%", token =>
        token.Text.EndsWith('%') ? Numbers.Fraction(-1, 1).Read(token) * 255 : Numbers.Whole(-255, 255).Read(token)), null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas.MapColor(color => color + arguments.Get(Amount));
}
