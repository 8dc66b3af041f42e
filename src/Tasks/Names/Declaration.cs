namespace AssetPipeline.Tasks.Names;

internal enum DeclarationKind
{
    Namespace,
    Type,
    Component,

    /// <summary>A field, property or method, which only <c>using static</c> can bring up against a type.</summary>
    Member,

    Alias,

    /// <summary>A <c>static partial class</c>, which adds to the generated class if it has the same full name.</summary>
    StaticPart,
}

/// <summary>Something of the project's, or of one of its references, that has the same simple name as something of ours.</summary>
/// <param name="Container">The full name of the namespace or type that holds it; empty for the global namespace.</param>
/// <param name="Name">The simple name.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Members">Every name that can follow it after a dot, and perhaps more; null when any can.</param>
internal sealed record Declaration(string Container, string Name, DeclarationKind Kind, ISet<string>? Members = null)
{
    public string FullName => Scope.Join(Container, Name);

    /// <summary>The namespace <c>A.B.C</c> declares A, A.B and A.B.C.</summary>
    public static IEnumerable<Declaration> OfNamespace(string fullName, ISet<string> names, IEnumerable<string> contents)
    {
        var parts = fullName.Split('.');
        return
            from index in Enumerable.Range(0, parts.Length)
            where names.Contains(parts[index])
            let members = new HashSet<string>(index + 1 < parts.Length ? [parts[index + 1]] : contents)
            select new Declaration(string.Join(".", parts.Take(index)), parts[index], DeclarationKind.Namespace, members);
    }

    public bool CanBeMeantBy(Mention mention) => mention switch
    {
        { IsValue: true } => Kind == DeclarationKind.Member,
        { Member: { } member } => Members?.Contains(member) != false,
        _ => Kind != DeclarationKind.Namespace,
    };
}
