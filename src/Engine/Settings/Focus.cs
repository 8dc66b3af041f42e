using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Settings;

internal enum FocusKind
{
    Center,

    /// <summary>An edge or corner of the picture as it is when it is cropped.</summary>
    Edge,

    /// <summary>A point of the source as displayed, which moves with the operations before the crop.</summary>
    Point,
    Attention,
    Entropy,
}

/// <summary>What a crop keeps.</summary>
internal readonly record struct Focus(FocusKind Kind, FocalPoint Point)
{
    public static readonly FocalPoint Middle = new(0.5, 0.5);

    /// <summary>The eight edges and corners and the middle, under each name that people give them.</summary>
    public static readonly (string Name, FocalPoint Value)[] Places =
    [
        ("Center", Middle), ("Top", new(0.5, 0)), ("Right", new(1, 0.5)), ("Bottom", new(0.5, 1)), ("Left", new(0, 0.5)),
        ("TopLeft", new(0, 0)), ("TopRight", new(1, 0)), ("BottomLeft", new(0, 1)), ("BottomRight", new(1, 1)),
        ("LeftTop", new(0, 0)), ("RightTop", new(1, 0)), ("LeftBottom", new(0, 1)), ("RightBottom", new(1, 1)),
        ("Middle", Middle), ("TopCenter", new(0.5, 0)), ("BottomCenter", new(0.5, 1)),
        ("CenterLeft", new(0, 0.5)), ("CenterRight", new(1, 0.5)), ("MiddleLeft", new(0, 0.5)), ("MiddleRight", new(1, 0.5)),
        ("North", new(0.5, 0)), ("East", new(1, 0.5)), ("South", new(0.5, 1)), ("West", new(0, 0.5)),
        ("NorthWest", new(0, 0)), ("NorthEast", new(1, 0)), ("SouthWest", new(0, 1)), ("SouthEast", new(1, 1)),
    ];

    private static readonly Parser<Focus> Named = Words.Choice(
    [
        .. Places.Select(place => (place.Name, new Focus(place.Value == Middle ? FocusKind.Center : FocusKind.Edge, place.Value))),
        ("Attention", new Focus(FocusKind.Attention, Middle)),
        ("Entropy", new Focus(FocusKind.Entropy, Middle)),
    ]);

    public static readonly Parser<Focus> Parser = new($"{Named.Expected}, or a point such as 30% 60%", Read);

    public bool IsFoundFromPixels => Kind is FocusKind.Attention or FocusKind.Entropy;

    public override string ToString() => FormattableString.Invariant($"{Kind} {Point.X} {Point.Y}");

    private static Focus Read(Token token)
    {
        if (!token.Text.Any(char.IsAsciiDigit))
        {
            return Named.Read(token);
        }

        if (token.SplitList() is not [var x, var y])
        {
            Numbers.RefuseComma(token);
            throw new BadValueException(token, "is not two numbers");
        }

        return new(FocusKind.Point, new(Numbers.Fraction(0, 1).Read(x), Numbers.Fraction(0, 1).Read(y)));
    }
}
