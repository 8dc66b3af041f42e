using System.Text;
using AssetPipeline.Engine.Codecs.Svg.Css;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>Rewrites a drawing's CSS into what librsvg reads. Matching selectors to elements is left to librsvg.</summary>
internal sealed class SvgStyles(SvgElement root, IReadOnlySet<SvgElement> hidden, SvgProblems problems)
{
    private readonly CssVariables _variables = new();

    /// <summary>The root's background colour, which browsers paint and librsvg does not.</summary>
    public string? Background { get; private set; }

    /// <summary>The style element that embeds a font, if one does.</summary>
    public SvgElement? EmbeddedFont { get; private set; }

    public void Simplify()
    {
        var elements = root.SelfAndDescendants();
        var sheets = elements.Where(element => element.LocalName == "style").ToDictionary(element => element, RulesOf);
        foreach (var rule in sheets.Values.SelectMany(rules => rules))
        {
            _variables.Define(rule.Declarations, rule.IsOnRoot);
        }

        foreach (var element in elements.Where(element => element["style"]?.Contains("--", StringComparison.Ordinal) == true))
        {
            _variables.Define(CssSyntax.Statements(element["style"]!, isSheet: false), element == root);
        }

        foreach (var (style, rules) in sheets)
        {
            var css = string.Concat(rules.Select(rule => $"{rule.Selectors}{{{Simplify(style, rule.Declarations, rule.IsOnRoot)}}}"));
            style.Children.Clear();
            style.Children.Add(new SvgText(css, isCData: false));
        }

        elements.ForEach(SimplifyAttributes);
    }

    private List<Rule> RulesOf(SvgElement style) =>
        style["type"] is null or "" or "text/css" && Applies(style, style["media"] ?? "") ? [.. RulesIn(style, style.Text, 0)] : [];

    private IEnumerable<Rule> RulesIn(SvgElement style, string css, int imports) =>
        CssSyntax.Statements(WithoutHtmlMarks(css), isSheet: true).SelectMany(statement => statement switch
        {
            { Head: ['@', ..] } => RulesIn(style, statement, imports),
            { Block: { } block } => StyleRule(style, statement.Head, block),
            _ => [],
        });

    private IEnumerable<Rule> RulesIn(SvgElement style, CssStatement atRule, int imports)
    {
        var name = CssToken.Read(atRule.Head).ElementAtOrDefault(1).Text?.TrimEnd('(').ToLowerInvariant();
        switch (name)
        {
            case "media" when Applies(style, atRule.Head[(name.Length + 1)..]):
                return RulesIn(style, atRule.Block ?? "", imports);
            case "import" when imports < SvgFormat.MaxNesting && EmbeddedSheet(atRule.Head) is { } sheet:
                return RulesIn(style, sheet, imports + 1);
            case "font-face" when atRule.Block?.Contains(DataUrl.Scheme, StringComparison.OrdinalIgnoreCase) == true:
                EmbeddedFont ??= style;
                break;
            case "supports" or "layer" or "container" or "scope" or "property" when atRule.Block is not null:
                problems.NotDrawn(style, $"@{name}", "Move the rules that should apply out of it");
                break;
        }

        return [];
    }

    private IEnumerable<Rule> StyleRule(SvgElement style, string selectorList, string block)
    {
        var selectors = CssSyntax.SplitAtCommas(selectorList).FindAll(CssConditions.CanMatch);
        if (selectors.Count == 0)
        {
            return [];
        }

        var statements = CssSyntax.Statements(block, isSheet: false);
        if (selectors.Select(CssConditions.UnknownPseudoClass).OfType<string>().FirstOrDefault() is { } pseudoClass)
        {
            problems.NotDrawn(style, $"a CSS rule with {pseudoClass}", "Select by class");
        }

        if (statements.Exists(statement => statement.Block is not null))
        {
            problems.NotDrawn(style, "a nested CSS rule", "Write each rule on its own");
        }

        return [new(string.Join(',', selectors), selectors.Exists(SelectsRoot), statements)];
    }

    private bool Applies(SvgElement style, string media)
    {
        var applies = CssConditions.MediaApplies(media);
        if (applies is null)
        {
            problems.NotDrawn(style, "a media query that depends on the device or the size", "Move the rules that should apply out of it");
        }

        return applies == true;
    }

    private bool SelectsRoot(string selector)
    {
        var classes = (root["class"] ?? "").Split(' ').Select(name => $".{name}");
        string[] marks = ["", ":root", $"#{root["id"]}", .. classes];
        return selector == "*" || marks.Any(mark => selector == mark || selector == $"svg{mark}");
    }

    private void SimplifyAttributes(SvgElement element)
    {
        for (var i = 0; i < element.Attributes.Count; i++)
        {
            var (name, value, _) = element.Attributes[i];
            if (name == "style")
            {
                value = Simplify(element, CssSyntax.Statements(value, isSheet: false), element == root);
            }
            else if (name is not ("d" or "rotate" or "scale") && (!value.Contains('(') || CssSyntax.IsShallow(value)))
            {
                // Those three attributes are not the CSS properties of the same names.
                value = Simplify(element, name, value);
            }

            element.Attributes[i] = element.Attributes[i] with { Value = value };
        }
    }

    private string Simplify(SvgElement element, List<CssStatement> statements, bool isOnRoot)
    {
        var declarations = new List<string>();
        foreach (var statement in statements)
        {
            if (isOnRoot && statement.Property is "background" or "background-color")
            {
                SetBackground(element, Resolve(element, "background-color", statement.Value));
            }
            else if (statement.Property is { } property)
            {
                declarations.Add($"{property}:{Simplify(element, property, statement.Value)}{(statement.IsImportant ? "!important" : "")}");
            }
        }

        return string.Join(';', declarations);
    }

    private string Simplify(SvgElement element, string property, string value)
    {
        if (SvgProperties.IsIgnored(property, value))
        {
            Warn(element, $"the property {property}", SvgProblems.ToPlainSvg);
        }

        return SvgProperties.IsDrawn(property) ? Resolve(element, property, value) : value;
    }

    private string Resolve(SvgElement element, string property, string value)
    {
        var resolved = value.Contains('(') ? CssColors.Simplify(_variables.Substitute(value)) : value;
        if (SvgProperties.UnknownPart(property, resolved) is { } part)
        {
            Warn(element, part, SvgProblems.ToPlainValue);
        }
        else if (property == "stop-color" && CssColors.HasWideGamutSyntax(_variables.Substitute(value)))
        {
            Warn(element, "a gradient that browsers blend in Oklab", "Give its stops as hex or rgb() colours");
        }

        return SvgProperties.WithoutKeywords(property, resolved);
    }

    private void SetBackground(SvgElement element, string value)
    {
        var isOneColor = !CssToken.Read(value).Any(token =>
            token is { Kind: CssKind.Url or CssKind.Quoted } || (token.Depth == 0 && string.IsNullOrWhiteSpace(token.Text)));
        Background = isOneColor && value is not ("none" or "transparent") ? value : null;
        if (!isOneColor)
        {
            Warn(element, "a CSS background that is more than a colour", "Draw it with a rect");
        }
    }

    // A style element is never shown itself, and its rules apply wherever it is.
    private void Warn(SvgElement element, string feature, string fix)
    {
        if (element.LocalName == "style" || !hidden.Contains(element))
        {
            problems.NotDrawn(element, feature, fix);
        }
    }

    /// <summary>Old editors wrap a style sheet in an HTML comment, whose marks CSS passes over.</summary>
    private static string WithoutHtmlMarks(string css) => css.Replace("<!--", "").Replace("-->", "");

    private static string? EmbeddedSheet(string import) =>
        CssToken.Read(import).FirstOrDefault(token => token.Kind is CssKind.Url or CssKind.Quoted) is { Text: not null } address
        && DataUrl.Parse(address.Value) is { MediaType: "text/css", Bytes: { } bytes }
            ? Encoding.UTF8.GetString(bytes)
            : null;

    private sealed record Rule(string Selectors, bool IsOnRoot, List<CssStatement> Declarations);
}
