using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging;

internal static class FontProblems
{
    public static Diagnostic FolderUnusable(string folder, string reason) => new(
        "AP3030", $"Text cannot be drawn, because fonts cannot be loaded from the temporary folder '{folder}': {reason}",
        "Point TEMP, or TMPDIR on Linux and macOS, at a folder that can be written and has only ASCII letters in its path.");
}
