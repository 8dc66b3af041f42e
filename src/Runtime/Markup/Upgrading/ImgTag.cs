using System.Globalization;
using System.Text.RegularExpressions;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>What an existing img tag says of itself.</summary>
internal sealed partial class ImgTag
{
    private const int SmallWidth = 250;
    private const int SmallHeight = 125;

    // Any other attribute, such as id, data-*, usemap, a handler or a framework's binding, may mean that a script drives the tag.
    private static readonly HashSet<string> InertAttributes = new(StringComparer.OrdinalIgnoreCase)
    {
        "src", "alt", "title", "class", "style", "width", "height", "sizes", "loading", "decoding", "fetchpriority", "crossorigin",
        "referrerpolicy", "role", "itemprop", "lang", "dir", "draggable", "tabindex", "align", "border", "hspace", "vspace",
    };

    private readonly Dictionary<string, string> _attributes = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="attributes">With character references decoded. As in a browser, the first of a name counts.</param>
    public ImgTag(IEnumerable<(string Name, string Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            _attributes.TryAdd(name, value);
        }
    }

    public string Src => this["src"]?.Trim() ?? "";

    public bool MayBeScripted =>
        _attributes.Keys.Any(name => !InertAttributes.Contains(name) && !name.StartsWith("aria-", StringComparison.OrdinalIgnoreCase))
        || ScriptClass().IsMatch(this["class"] ?? "");

    /// <summary>Whether the tag's own size or its names show that it is not a page's main picture.</summary>
    public bool IsMinor => Pixels("width") < SmallWidth || Pixels("height") < SmallHeight || MinorName().IsMatch($"{this["class"]} {Src}");

    public string? this[string name] => _attributes.GetValueOrDefault(name);

    public bool Has(string name, string value) => value.Equals(this[name]?.Trim(), StringComparison.OrdinalIgnoreCase);

    private int? Pixels(string side)
    {
        var inStyle = StyledSide().Matches(this["style"] ?? "").LastOrDefault(match => match.Groups[1].Value == side)?.Groups[2].Value;
        return int.TryParse(inStyle ?? this[side], NumberStyles.None, CultureInfo.InvariantCulture, out var pixels) ? pixels : null;
    }

    [GeneratedRegex(@"(?:^|;)\s*(?:max-)?(width|height)\s*:\s*([0-9]+)px")]
    private static partial Regex StyledSide();

    [GeneratedRegex(@"(?:^|\s)js-|lazy|zoom|preview|crop", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScriptClass();

    [GeneratedRegex(@"(?<![a-z])(?:logo|icon|avatar)s?(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MinorName();
}
