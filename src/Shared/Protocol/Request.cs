namespace AssetPipeline.Protocol;

/// <summary>What the task tells the worker: the verbs of the request file, and an environment variable.</summary>
internal static class Request
{
    public const string ProjectDirectory = "project";
    public const string OutputDirectory = "output";
    public const string UrlBase = "url-base";
    public const string VariantFolder = "variant-folder";
    public const string DesignTime = "design-time";
    public const string OnRequest = "on-request";
    public const string PackageFolder = "package-folder";
    public const string FormatsDirectory = "formats";

    /// <summary>A libvips package that restore chose, as its path in a package folder.</summary>
    public const string Libvips = "libvips";

    /// <summary>A file that ships as it is. A request with these asks only whether they hold a position.</summary>
    public const string Unprocessed = "unprocessed";

    /// <summary>Name, value.</summary>
    public const string Property = "property";

    /// <summary>File, path, then a name and a value for each piece of metadata.</summary>
    public const string Image = "image";

    /// <summary>The path of an image that no source names.</summary>
    public const string Unused = "unused";

    /// <summary>Name, then a name and a value for each piece of metadata.</summary>
    public const string Preset = "preset";

    /// <summary>The project file, the file that its builds take turns by, and RestoreLockedMode. Such a request only fetches images.</summary>
    public const string Fetch = "fetch";

    /// <summary>The item's Include, then a name and a value for each piece of metadata.</summary>
    public const string RemoteImage = "remote-image", RemoteList = "remote-list";

    /// <summary>In the output folder: MSBuild's arguments for listing the items again, and the request that this writes.</summary>
    public const string ListArguments = "on-request.txt", ListFile = "request.listed.txt";

    /// <summary>Also there: the listing at the time of the build, and the path, length and ticks of each file that settings come from.</summary>
    public const string ListBaseline = "request.baseline.txt", ListInputs = "on-request.inputs.txt";

    /// <summary>The id of MSBuild's process, which the worker must not outlive.</summary>
    public const string OwnerVariable = "ASSETPIPELINE_OWNER_PROCESS";
}
