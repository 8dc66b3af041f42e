namespace AssetPipeline.Engine.Options;

/// <summary>Parsers for names, switches, lists and free text.</summary>
internal static class Words
{
    public static readonly Parser<bool> Switch = new(
        "true or false", Choice(("true", true), ("false", false), ("yes", true), ("no", false), ("on", true), ("off", false)).Read);

    public static readonly Parser<string?> Text = new("any text", token => token.IsEmpty ? null : token.Text);

    public static readonly Parser<FileReference> RequiredFile = new("a path from the project's folder", token => new(token.Unquote().Text));

    public static readonly Parser<FileReference?> File = RequiredFile.Select(FileReference? (file) => file).Or("None", null);

    public static Parser<T> Choice<T>(params (string Name, T Value)[] choices)
    {
        var shown = choices.DistinctBy(choice => choice.Value).Select(choice => choice.Name).ToList();
        return new(Spelling.OneOf(shown), token => Array.FindIndex(choices, choice => token.Is(choice.Name)) is >= 0 and var index
            ? choices[index].Value
            : throw Spelling.Unknown(token, "one of the choices", shown));
    }

    public static Parser<T> Enum<T>(params (string Name, T Value)[] aliases) where T : struct, Enum =>
        Choice([.. System.Enum.GetValues<T>().Select(value => (value.ToString(), value)), .. aliases]);

    public static Parser<IReadOnlyList<T>> List<T>(Parser<T> element) => new($"a list of {element.Expected}", token =>
        token.SplitList() is [_, ..] parts
            ? [.. parts.Select(element.Read).Distinct()]
            : throw new BadValueException(token, "is an empty list"));
}
