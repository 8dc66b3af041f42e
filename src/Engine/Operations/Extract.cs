using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Extract() : Operation("extract", "Cuts out a rectangle, which must lie inside the picture.", Left, Top, Width, Height)
{
    private static readonly Option<int> Left = new("left", Numbers.Whole(0, Numbers.MaxSide, "px"), null);
    private static readonly Option<int> Top = new("top", Numbers.Whole(0, Numbers.MaxSide, "px"), null);
    private static readonly Option<int> Width = new("width", Numbers.Pixels, null);
    private static readonly Option<int> Height = new("height", Numbers.Pixels, null);

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var (left, top, width, height) = (arguments.Get(Left), arguments.Get(Top), arguments.Get(Width), arguments.Get(Height));
        return left + width <= canvas.Width && top + height <= canvas.Height
            ? canvas.Reframe(left, top, width, height)
            : throw new MisfitException($"reaches to {left + width}x{top + height}", "Choose a rectangle inside it.");
    }
}
