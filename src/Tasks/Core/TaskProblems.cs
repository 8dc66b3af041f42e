using Microsoft.Build.Utilities;

namespace AssetPipeline.Tasks;

internal sealed record Problem(string Code, string? File, string Text, int Line = 0)
{
    public void LogAsError(TaskLoggingHelper log) => log.LogError(null, Code, null, File, Line, 0, 0, 0, "{0}", Text);

    public void LogAsWarning(TaskLoggingHelper log) => log.LogWarning(null, Code, null, File, Line, 0, 0, 0, "{0}", Text);
}

/// <summary>The other AP0 codes are in build/AssetPipeline.Checks.targets and the worker's WorkerProblems.</summary>
internal static class TaskProblems
{
    public static Problem NoPath(string file) => new("AP0101", file,
        "The image is outside wwwroot, so it has no URL. " +
        $"Give it one with Link, as in Link=\"images/{Path.GetFileName(file)}\", or move it into wwwroot.");

    public static Problem WorkerNotStarted(string host, string reason) => new("AP0102", null,
        $"The image worker could not be started with '{host}': {reason.TrimEnd('.')}. " +
        "Repair the .NET SDK, or set the environment variable DOTNET_HOST_PATH to the dotnet program.");

    public static Problem WorkerEnded(int exitCode, string errorOutput) => new("AP0103", null,
        $"The image worker ended early, with exit code {exitCode}. " +
        $"Build again: finished images are cached. If memory ran out, lower AssetPipelineWorkers. {errorOutput}".TrimEnd());

    public static Problem NoRecord(string file) => new("AP0006", file,
        "The last build's list of images is missing or damaged. Build again, or leave out --no-build.");

    public static Problem FileAccess(string reason) => new("AP0104", null,
        $"A file could not be read, written or deleted: {reason.TrimEnd('.')}. " +
        "Check the folder's permissions and the free disk space, and build again.");

    public static Problem IdleUpdate(string projectFile, int line, string pattern, string fix) => new("AP0105", projectFile,
        $"Update=\"{pattern}\" matches no image, so its settings have no effect. {fix}", line);

    public static Problem PublishedElsewhere(string file, string link, string setting) => new("AP0106", file,
        $"The image's Content item publishes it as '{link}', outside wwwroot, so it ships as it is and {setting} has no effect. " +
        "Remove the Content item's Link, or remove the ImageAsset item.");

    public static Problem NotAnImage(string file, string setting) => new("AP0107", file,
        $"The file's Content item sets {setting}, but the file is no ImageAsset, so that has no effect. " +
        "Clear the setting, or add the file with <ImageAsset Include>.");

    public static Problem ReservedAttribute(string projectFile, int line, string value) => new("AP0108", projectFile,
        $"MSBuild reserves the attribute KeepMetadata, so it keeps nothing. Write PreserveMetadata=\"{value}\".", line);

    public static Problem UrlAsPath(string projectFile, int line, string url) => new("AP1101", projectFile,
        $"Include takes a path, and {url} is a URL. " +
        $"To download an image, write <RemoteImage Include=\"images/{url.Split('/').Last()}\" Url=\"{url}\" />.", line);

    public static Problem NoUsingFolder(string projectFile, string folder) => new("AP0120", projectFile,
        $"AssetPipelineUsedBy names '{folder}', which is not a folder. " +
        "List folders, relative to the project's and with semicolons between them.");
}
