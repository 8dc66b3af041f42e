using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs;

internal static class CodecProblems
{
    public static Diagnostic FormatsPackageBroken(string directory, string reason) => new(
        "AP2011", $"AssetPipeline.Formats could not be loaded from '{directory}': {reason}",
        "Give AssetPipeline and AssetPipeline.Formats the same version, and restore again.");
}
