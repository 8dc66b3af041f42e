namespace AssetPipeline.Markup;

/// <summary>HTML as data, which Blazor and MVC each write out with their own escaping.</summary>
internal sealed class Element(string name)
{
    public string Name => name;

    /// <summary>In writing order. A value is text, or whatever the caller passed through.</summary>
    public List<KeyValuePair<string, object>> Attributes { get; } = [];

    public List<Element> Children { get; } = [];

    /// <summary>Null leaves the attribute out.</summary>
    public Element With(string attribute, object? value)
    {
        if (value is not null)
        {
            Attributes.Add(new(attribute, value is int number ? FormattableString.Invariant($"{number}") : value));
        }

        return this;
    }
}
