namespace AssetPipeline.Engine.Codecs.Svg;

internal abstract class SvgNode;

/// <summary>All the text between two tags, with entities expanded.</summary>
internal sealed class SvgText(string value, bool isCData) : SvgNode
{
    public string Value { get; set; } = value;

    public bool IsCData => isCData;
}

/// <param name="Name">With its prefix, as written.</param>
/// <param name="Value">With entities expanded.</param>
/// <param name="Quote">The mark that was written around the value.</param>
internal sealed record SvgAttribute(string Name, string Value, char Quote = '"')
{
    public string LocalName => Name[(Name.IndexOf(':') + 1)..];
}

/// <summary>Unlike an XElement, it keeps its prefix and quotes, so that writing it back makes it no longer.</summary>
internal sealed class SvgElement(string name, int line) : SvgNode
{
    public string Name => name;

    public string LocalName { get; } = name[(name.IndexOf(':') + 1)..];

    public int Line => line;

    public List<SvgAttribute> Attributes { get; } = [];

    public List<SvgNode> Children { get; } = [];

    public IEnumerable<SvgElement> Elements => Children.OfType<SvgElement>();

    /// <summary>Its own text, without that of its children.</summary>
    public string Text => string.Concat(Children.OfType<SvgText>().Select(text => text.Value));

    /// <summary>A plain href wins over xlink:href.</summary>
    public SvgAttribute? Link =>
        Attributes.Find(attribute => attribute.Name == "href") ?? Attributes.Find(attribute => attribute.LocalName == "href");

    /// <summary>Setting null removes the attribute.</summary>
    public string? this[string attributeName]
    {
        get => Attributes.Find(attribute => attribute.Name == attributeName)?.Value;
        set
        {
            Attributes.RemoveAll(attribute => attribute.Name == attributeName);
            if (value is not null)
            {
                Attributes.Add(new(attributeName, value));
            }
        }
    }

    /// <summary>In document order.</summary>
    public List<SvgElement> SelfAndDescendants()
    {
        List<SvgElement> found = [];
        Add(this);
        return found;

        void Add(SvgElement element)
        {
            found.Add(element);
            foreach (var child in element.Elements)
            {
                Add(child);
            }
        }
    }
}
