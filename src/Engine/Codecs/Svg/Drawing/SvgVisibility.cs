using AssetPipeline.Engine.Codecs.Svg.Css;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>Finds the elements that nobody sees, so that they cause no warning.</summary>
internal sealed class SvgVisibility
{
    private static readonly string[] Stores = ["defs", "symbol", "title", "desc"];

    private readonly HashSet<SvgElement> _hidden = [];
    private readonly HashSet<string?> _linked;

    private SvgVisibility(SvgElement root) => _linked = [.. root.SelfAndDescendants().Select(element => element.Link?.Value)];

    /// <summary>Also settles which elements are for another language, which librsvg would decide by the machine's own.</summary>
    public static IReadOnlySet<SvgElement> FindHidden(SvgElement root)
    {
        var visibility = new SvgVisibility(root);
        visibility.Visit(root, isParentHidden: false);
        return visibility._hidden;
    }

    private static bool IsForThisViewer(SvgElement element) =>
        element["requiredExtensions"]?.Split(' ').All(name => name.StartsWith("http://www.w3.org/", StringComparison.Ordinal)) != false
        && element["systemLanguage"]?.Split(',').Any(tag => tag.Trim().ToLowerInvariant().Split('-')[0] == "en") != false;

    private static bool IsTurnedOff(SvgElement element)
    {
        var style = element["style"] is { } css && css.Contains("display", StringComparison.Ordinal) ? css : "";
        var declared = CssSyntax.Statements(style, isSheet: false).FindLast(declaration => declaration.Property == "display");
        return (declared?.Value ?? element["display"]) == "none";
    }

    private void Visit(SvgElement element, bool isParentHidden)
    {
        var isDrawnElsewhere = element.LocalName is "pattern" or "mask" or "clipPath" or "marker" or "filter"
            or "linearGradient" or "radialGradient" || (element["id"] is { } id && _linked.Contains($"#{id}"));
        var isHidden = IsTurnedOff(element) || (!isDrawnElsewhere && (isParentHidden || Stores.Contains(element.LocalName)));
        if (isHidden)
        {
            _hidden.Add(element);
        }

        element.Children.RemoveAll(child => child is SvgElement conditional && !IsForThisViewer(conditional));
        var chosen = element.LocalName == "switch" ? element.Elements.FirstOrDefault(child => !Stores.Contains(child.LocalName)) : null;
        foreach (var child in element.Elements)
        {
            child["systemLanguage"] = null;

            // librsvg draws the fallback that follows a foreignObject, which is the nearest that it can come.
            var isPassedOver = chosen is not null && chosen != child && chosen.LocalName != "foreignObject";
            Visit(child, isHidden || isPassedOver || element.LocalName == "foreignObject");
        }
    }
}
