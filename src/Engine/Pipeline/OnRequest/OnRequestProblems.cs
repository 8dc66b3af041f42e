using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

internal static class OnRequestProblems
{
    private const string BuildAgain = "Build again; in dotnet watch, press Ctrl+R.";

    public static Diagnostic NeedsBuild(string setting) =>
        new("AP0030", $"{setting} has changed, but the running application has the old value compiled in.", BuildAgain) { IsWarning = true };

    public static Diagnostic NoLongerListed(string path) =>
        new("AP0031", $"'{path}' is no longer one of the project's images, but the running application still uses it.", BuildAgain);

    public static Diagnostic StillChanging() => new(
        "AP6032", "The image is not served yet, because it or its folder is still changing.", "Load it again once the files are at rest.");
}
