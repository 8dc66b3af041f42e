using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>What the project says of an image under the other Unicode spellings of its path.</summary>
internal sealed record Respelled(bool IsRemoved, IReadOnlyList<KeyValuePair<string, string>> Metadata);

/// <summary>
/// MSBuild matches Update and Remove character by character. So the project is evaluated once more, with a probe item for each
/// other spelling, which keeps imports, conditions and order exactly MSBuild's. A probe with a masked name shows what wildcards
/// alone do; whatever else happens to a spelling was meant for the image.
/// </summary>
internal sealed class SpellingProbe(IBuildEngine engine, string projectFile, string probeFile)
{
    /// <summary>By path, for those of the paths that the project may have spelled differently. Most projects have none.</summary>
    public Dictionary<string, Respelled> Run(IEnumerable<string> paths, IEnumerable<string> handWrittenFiles)
    {
        var hasDecomposedText = new Lazy<bool>(() => handWrittenFiles.Where(File.Exists).Select(File.ReadAllText).Any(IsDecomposed));
        var doubtful = paths.Where(path => IsDecomposed(path) || (Spelling.Decomposed(path) != path && hasDecomposedText.Value)).ToList();
        if (doubtful.Count == 0)
        {
            return [];
        }

        var spellings = doubtful.SelectMany(path => OtherSpellings(path).Append(Spelling.Masked(path)));
        var found = ItemProbe.Evaluate(engine, projectFile, probeFile, spellings);
        return found is null ? [] : doubtful.ToDictionary(path => path, path => Compare(path, found));
    }

    private static bool IsDecomposed(string text) => Spelling.Composed(text) != text;

    private static IEnumerable<string> OtherSpellings(string path) =>
        new[] { Spelling.Decomposed(path), Spelling.Composed(path) }.Except([path]);

    private static Respelled Compare(string path, Dictionary<string, ITaskItem?> found)
    {
        if (found[Spelling.Masked(path)] is not { } masked)
        {
            return new(IsRemoved: false, []);
        }

        var others = OtherSpellings(path).Select(spelling => found[spelling]).ToList();
        var metadata =
            from other in others.OfType<ITaskItem>()
            from string name in other.CloneCustomMetadata().Keys
            let value = other.GetMetadata(name)

            // A value made from the item's own name differs in the masked characters alone, and the image has it already.
            where name != ItemProbe.Id && value != masked.GetMetadata(name) && Spelling.Masked(value) != masked.GetMetadata(name)
            select new KeyValuePair<string, string>(name, value);
        return new(others.Contains(null), [.. metadata]);
    }
}
