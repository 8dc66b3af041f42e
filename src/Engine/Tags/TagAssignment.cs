using System.Diagnostics.CodeAnalysis;

namespace AssetPipeline.Engine.Tags;

/// <summary>A checked value for a tag, in one spelling.</summary>
internal sealed record TagAssignment(string Tag, string Value)
{
    public static IReadOnlyList<string> TagNames { get; } = [.. TagTable.All.Select(tag => tag.Name), .. TagTable.Aliases.Keys];

    /// <summary>On failure, <paramref name="expected"/> completes the sentence "Use ...".</summary>
    public static bool TryParse(string tag, string value, [NotNullWhen(true)] out TagAssignment? result, out string expected)
    {
        var known = TagTable.Find(tag.Trim());
        expected = known is null ? $"one of the tags {string.Join(", ", TagNames)}" : TagValues.Expected(known);

        // XMP puts a comma between degrees and minutes, but here it is more likely a decimal comma.
        var isAmbiguous = known?.Kind is TagKind.Latitude or TagKind.Longitude && value.Contains(',');
        result = known is not null && !isAmbiguous && TagValues.Canonical(known, value.Trim()) is { } canonical
            ? new(known.Name, canonical)
            : null;
        return result is not null;
    }

    public override string ToString() => $"{Tag}={Value}";
}
