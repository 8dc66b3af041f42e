namespace AssetPipeline.Tool.Conversion;

/// <param name="Path">As the user would write it.</param>
/// <param name="OutputFolder">Likewise; empty for the current folder.</param>
/// <param name="WasNamed">Whether it was given itself, and not found in a folder.</param>
internal sealed record ConvertSource(string Path, string OutputFolder, bool WasNamed)
{
    public string FullPath { get; } = System.IO.Path.GetFullPath(Path);

    public string FullOutputFolder { get; } = System.IO.Path.GetFullPath(System.IO.Path.Combine(OutputFolder, "."));
}
