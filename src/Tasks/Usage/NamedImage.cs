namespace AssetPipeline.Tasks.Usage;

/// <param name="Path">Under wwwroot, with forward slashes.</param>
/// <param name="Name">The item's Name metadata, which may be empty.</param>
internal sealed record NamedImage(string Path, string Name)
{
    public string[] Folders => Path.Split('/') is var parts ? [.. parts.Take(parts.Length - 1)] : [];

    public string FileName => Path.Substring(Path.LastIndexOf('/') + 1);

    /// <summary>Without the dot; empty when there is none.</summary>
    public string Extension => FileName.LastIndexOf('.') is var dot and >= 0 ? FileName.Substring(dot + 1) : "";

    /// <summary>What the generated member is named after.</summary>
    public string Stem => Name.Length > 0 ? Name : FileName.LastIndexOf('.') is var dot and > 0 ? FileName.Substring(0, dot) : FileName;
}
