using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Cache;

internal static class CacheProblems
{
    public static Diagnostic NotWritable(string directory, string reason) => new(
        "AP6001", $"The cache at '{directory}' cannot be written, so later builds will encode again: {reason}",
        "Free some space, or point AssetPipelineCacheDirectory at a folder that can be written.")
    { IsWarning = true, IsPassing = true };

    public static Diagnostic RemoteTrouble(string trouble) => new(
        "AP6002", $"The remote cache {trouble}, so the build did that work itself.",
        "Check the server, AssetPipelineRemoteCache and the ASSETPIPELINE_CACHE variables; "
        + "set AssetPipelineRemoteCacheReadOnly where writing is refused.")
    { IsWarning = true, IsPassing = true };

    public static Diagnostic InsideWebRoot(string directory) => new(
        "AP6003", $"The cache folder '{directory}' is inside wwwroot, from where it would be published.",
        "Point AssetPipelineCacheDirectory at a folder outside it.");
}
