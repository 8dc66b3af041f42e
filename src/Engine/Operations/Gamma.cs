using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Gamma() : Operation(
    "gamma",
    "Resizes in linear light, wherever it is written: decodes with this gamma before, and encodes with out (the same by default) after.",
    In, Out)
{
    private static readonly Option<double> In = new("gamma", Numbers.Decimal(1, 3), "2.2");
    private static readonly Option<double?> Out = new("out", Numbers.Decimal(1, 3).OrNone(), "None");

    public static (double In, double Out) Exponents(OptionValues arguments) => (arguments.Get(In), arguments.Get(Out) ?? arguments.Get(In));

    // The resize applies both halves, so that the dark tones between them are never rounded to bytes.
    public override Canvas Apply(Canvas canvas, OptionValues arguments) => canvas;
}
