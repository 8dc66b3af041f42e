using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Codecs.Svg.Css;

/// <summary>Which rules apply to a drawing that is shown as a picture, on a screen in light mode.</summary>
internal static partial class CssConditions
{
    private static readonly string[] Met =
    [
        "", "all", "screen", "onlyscreen", "notprint", "(prefers-color-scheme:light)", "(prefers-reduced-motion:no-preference)",
        "(forced-colors:none)",
    ];

    private static readonly string[] Unmet =
    [
        "print", "onlyprint", "(prefers-color-scheme:dark)", "(prefers-reduced-motion)", "(prefers-reduced-motion:reduce)",
        "(forced-colors:active)", "(prefers-contrast:more)",
    ];

    /// <summary>Null when it depends on something else, such as the size at which the drawing is shown.</summary>
    public static bool? MediaApplies(string queries) => queries.ToLowerInvariant().Split(',')
        .Select(query => query.Split(" and ").Select(IsMet).Aggregate((first, second) => first & second))
        .Aggregate((first, second) => first | second);

    /// <summary>Nobody points at a picture. librsvg would drop the other selectors of the same rule along with such a one.</summary>
    public static bool CanMatch(string selector) =>
        !PageState().IsMatch(CssSyntax.ReplaceFunctions(selector, (name, _) => $"{name}()"));

    /// <summary>The first pseudo-class that librsvg does not know, or null.</summary>
    public static string? UnknownPseudoClass(string selector) =>
        CssSyntax.FunctionNames(selector).FirstOrDefault(name => name is "is" or "where" or "has") is { } function
            ? $":{function}()"
            : PageState().Match(selector) is { Success: true } state ? state.Value : null;

    private static bool? IsMet(string condition)
    {
        var compact = string.Concat(condition.Where(c => !char.IsWhiteSpace(c)));
        return Met.Contains(compact) ? true : Unmet.Contains(compact) ? false : null;
    }

    [GeneratedRegex(@"(?<!\\):(?:hover|active|focus|target|visited|host|:?before|:?after|:selection|:backdrop)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PageState();
}
