using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Engine.Pipeline;

/// <summary>One project's build, as the text that the user wrote.</summary>
/// <param name="ProjectDirectory">Relative paths in settings start here.</param>
/// <param name="OutputDirectory">Ours alone. Files to serve go to its wwwroot folder, and the manifests beside that.</param>
/// <param name="Images">The ImageAsset items.</param>
internal sealed record BuildRequest(string ProjectDirectory, string OutputDirectory, IReadOnlyList<ImageItem> Images)
{
    public IReadOnlyList<PresetItem> Presets { get; init; } = [];

    /// <summary>The AssetPipeline properties by their full names. A blank value means the default.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>Under AssetPipelineVariants=Used, the paths of the images that no source names.</summary>
    public IReadOnlySet<string> Unused { get; init; } = new HashSet<string>();

    /// <summary>Empty for an application, or <c>_content/id/</c> for a library.</summary>
    public string UrlBase { get; init; } = "";

    /// <summary>Where variants go under wwwroot. Projects that share one URL space need different folders.</summary>
    public string VariantFolder { get; init; } = ServedNames.VariantFolder;

    /// <summary>Writes only the design-time C# file: nothing is encoded and nothing else is touched.</summary>
    public bool DesignTime { get; init; }

    /// <summary>Set when the build only declares the members, and the running application starts this worker for the rest.</summary>
    public WorkerProgram? OnRequest { get; init; }

    /// <summary>By path, the hash of each downloaded image's URL.</summary>
    public ILookup<string, string> UrlKeys() => Images.Where(image => image.Metadata.ContainsKey(ServedNames.UrlKeyMetadata))
        .ToLookup(image => image.Path, image => image.Metadata[ServedNames.UrlKeyMetadata]);
}

/// <param name="Host">The dotnet program.</param>
/// <param name="Assembly">The worker.</param>
/// <param name="RequestFile">This request, as text.</param>
internal sealed record WorkerProgram(string Host, string Assembly, string RequestFile);

/// <param name="File">The full path.</param>
/// <param name="Path">The path under wwwroot, or the item's Link.</param>
/// <param name="Metadata">All custom metadata of the item, ours or not.</param>
internal sealed record ImageItem(string File, string Path, IReadOnlyDictionary<string, string> Metadata);

internal sealed record PresetItem(string Name, IReadOnlyDictionary<string, string> Metadata);

/// <param name="Assets">The images that succeeded, in path order.</param>
/// <param name="Diagnostics">Every error and warning, those of unchanged images too.</param>
internal sealed record BuildResult(IReadOnlyList<AssetResult> Assets, IReadOnlyList<Diagnostic> Diagnostics)
{
    /// <summary>Files with a content hash in the name, each once.</summary>
    public IReadOnlyList<OutputFile> Variants { get; init; } = [];

    /// <summary>Files under a fixed name: originals (kept ones too), favicon.ico and the stylesheet.</summary>
    public IReadOnlyList<OutputFile> FixedFiles { get; init; } = [];

    /// <summary>Full paths of the manifests, the report and the state.</summary>
    public IReadOnlyList<string> BuildFiles { get; init; } = [];

    /// <summary>Sources, logos, fonts and overlays, as they were just before they were read.</summary>
    public IReadOnlyList<FileStamp> Inputs { get; init; } = [];

    /// <summary>How many outputs were encoded rather than taken from a cache.</summary>
    public int Encoded { get; init; }

    public bool Succeeded => Diagnostics.All(diagnostic => diagnostic.IsWarning);
}

/// <summary>Called from any thread, one call at a time.</summary>
internal interface IBuildLog
{
    void Progress(int imagesDone, int imageCount);

    /// <summary>A line for every user: the closing summary, the report's path.</summary>
    void Message(string text);

    /// <summary>An error that is known before any encoding. The build's result holds it too.</summary>
    void EarlyError(Diagnostic error)
    {
    }

    /// <summary>A line for detailed logs.</summary>
    void Detail(string text);
}
