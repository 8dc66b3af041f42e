namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Named text values, of which a name can have several.</summary>
internal sealed class PropertyBag
{
    public Dictionary<string, List<string>> All { get; } = [];

    public string? this[string? name] => name is not null && All.TryGetValue(name, out var values) ? values[0] : null;

    public List<string>? List(string name) => All.GetValueOrDefault(name);

    public void Add(string name, string? value, bool first = false)
    {
        if (value is not null)
        {
            var values = List(name) ?? (All[name] = []);
            values.Insert(first ? 0 : values.Count, value);
        }
    }
}
