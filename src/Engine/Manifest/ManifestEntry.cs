namespace AssetPipeline.Engine.Manifest;

/// <param name="Namespace">Empty for the global namespace.</param>
/// <param name="ClassName">The generated class.</param>
/// <param name="UrlBase">Empty for an application, or <c>_content/id/</c> for a library. Not percent-encoded.</param>
internal sealed record ManifestOptions(string Namespace, string ClassName, string UrlBase)
{
    /// <summary>By path, the hash of each downloaded image's URL.</summary>
    public ILookup<string, string>? UrlKeys { get; init; }
}

/// <summary>One member of the generated class.</summary>
/// <param name="Path">Under wwwroot, as on disk, with forward slashes.</param>
/// <param name="Name">The item's Name metadata.</param>
/// <param name="Presets">The names of its presets.</param>
/// <param name="Result">Null at design time and on request.</param>
/// <param name="Source">Null when the header could not be read at design time.</param>
internal sealed record ManifestEntry(string Path, string? Name, IReadOnlyList<string> Presets, AssetResult? Result, ImageSource? Source)
{
    /// <summary>Whether it is known that a picture of this image must bring its own Alt.</summary>
    public bool LacksAlt { get; init; } = Result?.Renditions().All(rendition => rendition.Alt is null) == true;
}
