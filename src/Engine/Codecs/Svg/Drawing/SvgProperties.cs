using AssetPipeline.Engine.Codecs.Svg.Css;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>What librsvg reads of CSS properties and their values.</summary>
internal static class SvgProperties
{
    private static readonly string[] Families = ["fill", "stroke", "stop", "flood", "lighting", "font", "marker", "mask", "clip"];

    private static readonly string[] Singles =
    [
        "color", "opacity", "filter", "transform", "display", "visibility", "letter-spacing", "text-anchor", "paint-order",
        "mix-blend-mode", "x", "y", "width", "height", "r", "rx", "ry", "cx", "cy",
    ];

    private static readonly string[] Ignored =
    [
        "transform-origin", "translate", "rotate", "scale", "d", "offset-path", "mask-image", "animation", "animation-name",
        "text-transform", "text-shadow", "word-spacing", "alignment-baseline",
    ];

    private static readonly string[] WithoutEffect = ["", "none", "normal", "auto", "baseline", "inherit", "initial", "unset", "0", "0px"];

    private static readonly string[] Functions =
    [
        "url", "rgb", "rgba", "hsl", "hsla", "hwb", "matrix", "translate", "translatex", "translatey", "scale", "scalex", "scaley",
        "rotate", "skew", "skewx", "skewy", "blur", "brightness", "contrast", "drop-shadow", "grayscale", "hue-rotate", "invert",
        "opacity", "saturate", "sepia",
    ];

    private static readonly string[] UnknownUnits = ["rem", "vw", "vh", "vmin", "vmax"];

    private static readonly string[] SystemColors =
    [
        "accentcolor", "accentcolortext", "activetext", "buttonborder", "buttonface", "buttontext", "field", "fieldtext", "graytext",
        "highlight", "highlighttext", "linktext", "mark", "marktext", "selecteditem", "selecteditemtext", "visitedtext", "window",
        "windowtext",
    ];

    /// <summary>The initial values of the properties that are not inherited.</summary>
    private static readonly Dictionary<string, string> OwnDefaults = new()
    {
        ["opacity"] = "1",
        ["stop-opacity"] = "1",
        ["flood-opacity"] = "1",
        ["stop-color"] = "black",
        ["flood-color"] = "black",
        ["lighting-color"] = "white",
        ["transform"] = "none",
        ["filter"] = "none",
        ["mask"] = "none",
        ["clip-path"] = "none",
        ["display"] = "inline",
        ["background"] = "none",
        ["background-color"] = "none",
    };

    public static bool IsDrawn(string property) => Singles.Contains(property) || Families.Contains(property.Split('-')[0]);

    /// <summary>Whether a browser would draw something else because of a property that librsvg passes over.</summary>
    public static bool IsIgnored(string property, string value) => property == "color-scheme"
        ? value.Contains("dark", StringComparison.Ordinal) && !value.Contains("light", StringComparison.Ordinal)
        : Ignored.Contains(property) && !value.Split(' ').All(WithoutEffect.Contains);

    /// <summary>Spells out the keywords that librsvg does not know.</summary>
    public static string WithoutKeywords(string property, string value) => (property, value.Trim().ToLowerInvariant()) switch
    {
        (_, "unset") => OwnDefaults.GetValueOrDefault(property, "inherit"),
        ("fill" or "color", "initial") => "black",
        ("stroke", "initial") => "none",
        (_, "initial") => OwnDefaults.GetValueOrDefault(property, value),
        (_, "canvastext") when IsColor(property) => "black",
        (_, "canvas") when IsColor(property) => "white",
        _ => value,
    };

    /// <summary>The part of a value that librsvg cannot read, in words; or null.</summary>
    public static string? UnknownPart(string property, string value)
    {
        var text = value.Trim().ToLowerInvariant();
        if (IsColor(property) && SystemColors.Contains(text))
        {
            return $"the system colour {value.Trim()}";
        }

        if (UnknownUnits.FirstOrDefault(unit => HasUnit(text, unit)) is { } unknownUnit)
        {
            return $"the unit {unknownUnit}";
        }

        if (!text.Contains('('))
        {
            return null;
        }

        return CssSyntax.FunctionNames(text).FirstOrDefault(name => !Functions.Contains(name)) switch
        {
            "var" => "a CSS variable that has several values or is not set on :root",
            { } function => $"{function}() in {property}",
            _ when text.Contains("(from ", StringComparison.Ordinal) => "a relative colour",
            _ when property == "transform" && text.Contains('%') => "a percentage in transform",
            _ => null,
        };
    }

    private static bool IsColor(string property) => property is "fill" or "stroke" || property.EndsWith("color", StringComparison.Ordinal);

    private static bool HasUnit(string text, string unit) =>
        text.Length > unit.Length && text.EndsWith(unit, StringComparison.Ordinal) && char.IsAsciiDigit(text[^(unit.Length + 1)]);
}
