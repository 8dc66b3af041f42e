namespace AssetPipeline.Engine.Tags;

/// <summary>The tags that an output carries, by name and in canonical form.</summary>
internal sealed class OutputMetadata(IReadOnlyDictionary<string, string> values)
{
    public static OutputMetadata None { get; } = new(new Dictionary<string, string>());

    public bool IsEmpty => values.Count == 0;

    /// <summary>In the order of the tag table.</summary>
    public IEnumerable<(Tag Tag, string Value)> Tags =>
        TagTable.All.Where(tag => values.ContainsKey(tag.Name)).Select(tag => (tag, values[tag.Name]));

    public string? this[string name] => values.GetValueOrDefault(name);

    public override string ToString() => string.Join('\n', Tags.Select(pair => $"{pair.Tag.Name}={pair.Value}"));
}
