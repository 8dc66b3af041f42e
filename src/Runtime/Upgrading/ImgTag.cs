using System.Text.RegularExpressions;

namespace AssetPipeline.Upgrading;

/// <summary>What an existing img tag says of itself.</summary>
internal sealed partial class ImgTag
{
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

    public IReadOnlyDictionary<string, string> Attributes => _attributes;

    public string Src => this["src"]?.Trim() ?? "";

    public bool MayBeScripted =>
        _attributes.Keys.Any(name => !InertAttributes.Contains(name) && !name.StartsWith("aria-", StringComparison.OrdinalIgnoreCase))
        || ScriptClass().IsMatch(this["class"] ?? "");

    public string? Sizes => string.IsNullOrWhiteSpace(this["sizes"]) ? null : this["sizes"];

    public string? this[string name] => _attributes.GetValueOrDefault(name);

    [GeneratedRegex(@"(?:^|\s)js-|lazy|zoom|preview|crop", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ScriptClass();
}
