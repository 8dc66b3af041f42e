namespace AssetPipeline.Engine.Options;

/// <summary>A file that a setting names. Its content enters the cache key, and its path does not.</summary>
internal sealed record FileReference(string Path) : IUsesFiles
{
    public IEnumerable<FileReference> Files => [this];

    public override string ToString() => "file";
}

internal interface IUsesFiles
{
    IEnumerable<FileReference> Files { get; }
}
