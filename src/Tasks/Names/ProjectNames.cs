namespace AssetPipeline.Tasks.Names;

/// <summary>Where a project and its references declare the names that we would like to use, and where its code mentions them.</summary>
internal sealed class ProjectNames(IEnumerable<string> watched)
{
    public ISet<string> Watched { get; } = new HashSet<string>(watched);

    public List<Declaration> Declarations { get; } = [];

    public List<Mention> Mentions { get; } = [];

    /// <summary>The project's global usings, without ours.</summary>
    public Scope Global { get; } = new();

    /// <summary>The outermost scope of each C# file that was read, and the innermost of each Razor file.</summary>
    public List<Scope> Files { get; } = [];

    /// <summary>Spares most files from being read closely.</summary>
    public bool MayBeMentionedIn(string text) => Watched.Any(name => HasWord(text, name));

    /// <summary>The places in which C# looks for a simple name, in its order: a scope's members, then its imports, then outwards.</summary>
    public IEnumerable<LookupStep> Steps(Scope innermost)
    {
        foreach (var scope in innermost.Outwards)
        {
            Scope[] usings = scope.Parent is null ? [scope, Global] : [scope];
            yield return new(scope, IsImports: false, [scope.FullName], [.. usings.SelectMany(written => written.Aliases)]);
            yield return new(scope, IsImports: true, [.. usings.SelectMany(written => written.Imports)], []);
        }
    }

    private static bool HasWord(string text, string word)
    {
        for (var at = 0; (at = text.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at++)
        {
            if (!IsLetterAt(at - 1) && !IsLetterAt(at + word.Length))
            {
                return true;
            }
        }

        return false;

        bool IsLetterAt(int index) => index >= 0 && index < text.Length && char.IsLetter(text[index]);
    }
}

/// <summary>Two finds in one step are ambiguous, and a find in an earlier step hides those of later ones.</summary>
internal sealed record LookupStep(Scope Scope, bool IsImports, string[] Containers, KeyValuePair<string, string>[] Aliases)
{
    /// <summary>A using directive imports no namespaces, and a type is never looked for among the members of another.</summary>
    public bool Finds(Declaration declaration) => Containers.Contains(declaration.Container)
        && declaration.Kind != (IsImports ? DeclarationKind.Namespace : DeclarationKind.Member);
}
