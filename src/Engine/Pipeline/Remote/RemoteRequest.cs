using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>One project's remote images, as the text that the user wrote.</summary>
/// <param name="ProjectFile">The lock file lies beside it.</param>
/// <param name="OutputDirectory">Downloads go to its remote folder.</param>
/// <param name="TurnFile">Held by one build of the project at a time, whatever its framework and configuration.</param>
/// <param name="Items">The RemoteImage and RemoteImageList items.</param>
/// <param name="Properties">The AssetPipeline properties by their full names.</param>
internal sealed record RemoteRequest(
    string ProjectFile, string OutputDirectory, string TurnFile, IReadOnlyList<RemoteItem> Items, IReadOnlyDictionary<string, string> Properties)
{
    /// <summary>Only names the images: nothing is fetched or written.</summary>
    public bool DesignTime { get; init; }

    /// <summary>RestoreLockedMode.</summary>
    public bool IsLocked { get; init; }

    public string ProjectDirectory => Path.GetDirectoryName(ProjectFile)!;
}

/// <param name="IsList">Whether it is a RemoteImageList.</param>
/// <param name="Include">An image's path under wwwroot, or a list's full path.</param>
/// <param name="Metadata">All of its custom metadata, by names in any case.</param>
internal sealed record RemoteItem(bool IsList, string Include, IReadOnlyDictionary<string, string> Metadata)
{
    public string this[string name] => Metadata.GetValueOrDefault(name, "").Trim();
}

/// <summary>What becomes an ImageAsset item.</summary>
/// <param name="File">The full path of the download.</param>
/// <param name="Path">Under wwwroot.</param>
/// <param name="Item">The position of the item whose metadata it takes.</param>
/// <param name="UrlKey">By which the application finds it.</param>
internal sealed record RemoteFile(string File, string Path, int Item, string UrlKey);

/// <param name="Files">The images that are at hand.</param>
/// <param name="Diagnostics">Every error and warning.</param>
/// <param name="Inputs">The result holds for as long as these do.</param>
internal sealed record RemoteResult(IReadOnlyList<RemoteFile> Files, IReadOnlyList<Diagnostic> Diagnostics, IReadOnlyList<FileStamp> Inputs);
