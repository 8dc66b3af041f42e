using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>Warns of the elements and attributes that browsers draw and librsvg does not.</summary>
internal static class SvgFeatures
{
    private static readonly string[] LetterPositions = ["x", "y", "dx", "dy"];

    public static bool HasText(SvgElement element) => !string.IsNullOrWhiteSpace(TextOf(element));

    public static void Check(SvgElement element, SvgProblems problems)
    {
        if (Unsupported(element) is var (feature, fix))
        {
            problems.NotDrawn(element, feature, fix);
        }

        if (element is { LocalName: "use", Link.Value: [not '#', ..] address } && DataUrl.Parse(address) is null)
        {
            problems.MissingPicture(element, "links to another file");
        }

        if (HasText(element) && FontFile.Bundled.FirstMissing(TextOf(element)) is { } character)
        {
            problems.MissingGlyph(element, character);
        }
    }

    private static string TextOf(SvgElement element) => element.LocalName is "text" or "tspan" or "textPath"
        ? element.Text + string.Concat(element.Elements.Where(child => child.LocalName == "a").Select(link => link.Text))
        : "";

    private static (string Feature, string Fix)? Unsupported(SvgElement element) => element.LocalName switch
    {
        "foreignObject" when element.Elements.Any() || !string.IsNullOrWhiteSpace(element.Text) =>
            ("HTML in a <foreignObject>", "Export the drawing with plain SVG text"),
        "textPath" => ("<textPath>", SvgProblems.ToPaths),
        "text" or "tspan" when element["textLength"] is not null => ("textLength", SvgProblems.ToPaths),
        "text" or "tspan" when element["rotate"] is not (null or "0") || LetterPositions.Any(name => IsList(element[name])) =>
            ("a position or angle for each letter", SvgProblems.ToPaths),
        "animate" or "animateMotion" or "animateTransform" or "set" => ("an animation", "Save a still drawing"),
        _ when element["pathLength"] is not null => ("pathLength", "Give the dashes in the path's own units"),
        _ => null,
    };

    private static bool IsList(string? value) => value.AsSpan().Trim().ContainsAny(' ', ',');
}
