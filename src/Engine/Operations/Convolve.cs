using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Convolve() : Operation(
    "convolve",
    "Applies a kernel to the colours, divides by the scale (the kernel's sum by default, or 1 if that is 0) and adds the offset.",
    Weights, Scale, Offset)
{
    private static readonly Option<double[][]> Weights = new("kernel",
        new("an odd number of rows of an odd length, such as 0 -1 0 / -1 5 -1 / 0 -1 0", ReadKernel), null);

    private static readonly Option<double?> Scale = new("scale", Numbers.Decimal(0.001, 1e6).OrAuto(), "Auto");
    private static readonly Option<double> Offset = new("offset", Numbers.Decimal(-255, 255), "0");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var rows = arguments.Get(Weights);
        var sum = rows.Sum(row => row.Sum());
        var scale = arguments.Get(Scale) ?? (Math.Abs(sum) < 1e-9 ? 1 : sum);
        var kernel = Image.NewFromArray(rows, scale, arguments.Get(Offset)).In(canvas.Scope);
        return canvas.FilterColor(color => color.Conv(kernel, Enums.Precision.Float));
    }

    /// <summary>More values than parameters can only be a kernel written with commas.</summary>
    public override IEnumerable<(Option Parameter, Token Value)>? Arrange(IReadOnlyList<Token> values) =>
        base.Arrange(values) ?? [(Weights, values[0] with { Text = string.Join(' ', values.Select(value => value.Text)) })];

    private static double[][] ReadKernel(Token token)
    {
        var rows = token.Split(c => c == '/').Select(row => row.SplitList().Select(Numbers.Decimal(-1e6, 1e6).Read).ToArray()).ToArray();
        if (rows is [{ Length: > 1 } only] && Math.Sqrt(only.Length) % 1 == 0)
        {
            rows = [.. only.Chunk((int)Math.Sqrt(only.Length))];
        }

        return rows.Length % 2 == 1 && rows.All(row => row.Length == rows[0].Length && row.Length % 2 == 1)
            ? rows
            : throw new BadValueException(token, "is not a kernel with odd sides");
    }
}
