using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Options;

/// <summary>Typed values for a table of options, with the default wherever none was written.</summary>
internal sealed class OptionValues(IReadOnlyDictionary<Option, object?> written)
{
    public static OptionValues Defaults { get; } = new(new Dictionary<Option, object?>());

    public IEnumerable<Option> Written => written.Keys;

    /// <summary>Reads every option that the text names, and adds a diagnostic for each bad value.</summary>
    public static OptionValues Read(IEnumerable<KeyValuePair<string, string>> text, OptionTable table, ICollection<Diagnostic> problems)
    {
        var values = new Dictionary<Option, object?>();
        foreach (var (name, value) in text.OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase))
        {
            if (table.Find(name) is not { } option)
            {
                if (table.NearMiss(name) is { } meant)
                {
                    problems.Add(OptionProblems.MisspeltName(name, meant));
                }

                continue;
            }

            try
            {
                var token = new Token(value.Trim());
                var read = token.IsEmpty ? option.DefaultValue : option.Read(option.IsFreeText ? token : token.TrimSeparators());
                if (!values.TryAdd(option, read) && Option.Canonical(values[option]) != Option.Canonical(read))
                {
                    problems.Add(OptionProblems.TwoNames(option));
                }
            }
            catch (BadValueException bad)
            {
                problems.Add(MistakenNames.IsMeantAsWidths(option, value)
                    ? OptionProblems.WidthsAsSizes(value.Trim())
                    : OptionProblems.BadValue(option, value.Trim(), bad));
            }
        }

        return new(values);
    }

    public T Get<T>(Option<T> option) => (T)ValueOf(option)!;

    public bool IsSet(Option option) => written.ContainsKey(option);

    public bool IsDefault(Option option) => !IsSet(option) || Option.Canonical(ValueOf(option)) == Option.Canonical(option.DefaultValue);

    /// <summary>These values, on top of those of <paramref name="lower"/> that <paramref name="include"/> lets through.</summary>
    public OptionValues Over(OptionValues lower, Func<Option, bool> include) =>
        new(lower.Written.Where(include).Union(Written)
            .ToDictionary(option => option, option => (IsSet(option) ? this : lower).ValueOf(option)));

    public OptionValues With<T>(Option<T> option, T value) => new(new Dictionary<Option, object?>(written) { [option] = value });

    /// <summary>Defaults are spelled out, so that a changed default changes the text.</summary>
    public string Canonical(IEnumerable<Option> options) =>
        string.Join(';', options.Select(option => $"{option.Name}={Option.Canonical(ValueOf(option))}"));

    public IEnumerable<FileReference> Files(IEnumerable<Option> options) =>
        options.Select(ValueOf).OfType<IUsesFiles>().SelectMany(value => value.Files);

    private object? ValueOf(Option option) => written.TryGetValue(option, out var value) ? value : option.DefaultValue;
}
