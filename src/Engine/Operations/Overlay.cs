using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Overlay() : Operation("overlay", "Draws a second image with its top left corner at x, y.", File, X, Y, Opacity)
{
    private static readonly Option<FileReference> File = new("file", Words.RequiredFile, null);
    private static readonly Option<int> X = new("x", Numbers.Whole(-Numbers.MaxSide, Numbers.MaxSide, "px"), "0");
    private static readonly Option<int> Y = new("y", Numbers.Whole(-Numbers.MaxSide, Numbers.MaxSide, "px"), "0");
    private static readonly Option<double> Opacity = new("opacity", Numbers.Fraction(0, 1), "1");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var top = canvas.Load(arguments.Get(File)).Faded(arguments.Get(Opacity), canvas.Scope);
        var (x, y) = (arguments.Get(X), arguments.Get(Y));
        return x < canvas.Width && y < canvas.Height && x + top.Width > 0 && y + top.Height > 0
            ? canvas.Map(frame => frame.Draw(top, x, y, canvas.Scope))
            : throw new MisfitException("draws nothing inside the frame", "Choose x and y inside it.");
    }
}
