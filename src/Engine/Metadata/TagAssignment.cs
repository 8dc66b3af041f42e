using System.Diagnostics.CodeAnalysis;
using AssetPipeline.Engine.Metadata.Tags;

namespace AssetPipeline.Engine.Metadata;

/// <summary>A checked value for a tag, in one spelling.</summary>
internal sealed record TagAssignment(string Tag, string Value)
{
    public static IReadOnlyList<string> TagNames { get; } = [.. TagTable.All.Select(tag => tag.Name)];

    /// <summary>Whether a name, or one of its other spellings, is that of a tag.</summary>
    public static bool IsTag(string tag) => TagTable.Find(tag.Trim()) is not null;

    /// <summary>On failure, <paramref name="expected"/> completes the sentence "Use ...".</summary>
    public static bool TryParse(string tag, string value, [NotNullWhen(true)] out TagAssignment? result, out string expected)
    {
        var known = TagTable.Find(tag.Trim());
        expected = known is null ? $"one of the tags {string.Join(", ", TagNames)}" : TagValues.Expected(known);
        result = known is not null && TagValues.Canonical(known, value.Trim()) is { } canonical ? new(known.Name, canonical) : null;
        return result is not null;
    }

    public override string ToString() => $"{Tag}={Value}";
}
