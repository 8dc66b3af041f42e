using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Operations;

internal sealed class Extend() : Operation(
    "extend", "Adds a border, filled as rotate's corners are. One, two or three numbers stand for the four edges as in CSS.",
    Top, Right, Bottom, Left, Fill)
{
    private static readonly Option<int> Top = Edge("top");
    private static readonly Option<int> Right = Edge("right");
    private static readonly Option<int> Bottom = Edge("bottom");
    private static readonly Option<int> Left = Edge("left");
    private static readonly Option<Rgba?> Fill = new("color", Colors.Parser.OrNone(), "None");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var (left, top) = (arguments.Get(Left), arguments.Get(Top));
        var (width, height) = (left + canvas.Width + arguments.Get(Right), top + canvas.Height + arguments.Get(Bottom));
        return canvas.Reframe(-left, -top, width, height, arguments.Get(Fill) ?? canvas.Surround);
    }

    public override IEnumerable<(Option Parameter, Token Value)>? Arrange(IReadOnlyList<Token> values)
    {
        var endsWithColor = values.Count == 5 || (values is [.., var last] && (char.IsLetter(last.Text[0]) || last.Text[0] == '#'));
        Token[]? edges = values.SkipLast(endsWithColor ? 1 : 0).ToArray() switch
        {
            [var all] => [all, all, all, all],
            [var vertical, var horizontal] => [vertical, horizontal, vertical, horizontal],
            [var top, var horizontal, var bottom] => [top, horizontal, bottom, horizontal],
            { Length: 0 or 4 } each => each,
            _ => null,
        };
        return edges is null ? null : Parameters.Zip(edges).Concat(endsWithColor ? [(Fill, values[^1])] : []);
    }

    private static Option<int> Edge(string name) => new(name, Numbers.Whole(0, 100_000, "px"), "0");
}
