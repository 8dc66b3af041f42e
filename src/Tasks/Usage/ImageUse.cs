namespace AssetPipeline.Tasks.Usage;

internal enum UseKind
{
    /// <summary>The name is an image's path.</summary>
    Path,

    /// <summary>Code says <c>Scope.Name</c>, or the name alone when the scope is empty.</summary>
    Member,

    /// <summary>The scope is an alias of the class with that name. An empty one brings the class's members into reach.</summary>
    Import,

    /// <summary>Code that may turn any path into variants. It has no scope and no name.</summary>
    PathReader,
}

/// <summary>Something in one source that names an image, or may do so together with other sources.</summary>
internal sealed record ImageUse(UseKind Kind, string Scope, string Name);
