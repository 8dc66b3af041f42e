using AssetPipeline.Engine.Core;

namespace AssetPipeline.Tool.Worker;

internal static class WorkerProblems
{
    public static Diagnostic UnsupportedPlatform(string platform) => new(
        "AP0201",
        $"There is no libvips for {platform}, the platform of this .NET installation.",
        "Build with an x64 or Arm64 .NET SDK on Linux, Windows or macOS. The application can still target any platform.");

    public static Diagnostic LibvipsMissing(string platform, string version, IEnumerable<string> folders) => new(
        "AP0202",
        $"libvips (package NetVips.Native.{platform} {version}) is not in {string.Join(" or ", folders.Select(folder => $"'{folder}'"))}.",
        "Run 'dotnet restore --force' on this machine, or install the tool again.");

    public static Diagnostic LibvipsNotLoaded(string path, string reason) => new(
        "AP0203",
        $"'{path}' could not be loaded: {reason.ReplaceLineEndings(" ").Trim().TrimEnd('.')}.",
        "If the file is damaged, delete its package's folder and restore again. Otherwise install the system library named here.");

    public static Diagnostic LibvipsShadowed(string directory, bool isMacOS) => new(
        "AP0204",
        "A libvips that is installed on this machine would be used in place of the package's, and give other images.",
        $"Set the environment variable {(isMacOS ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH")} to '{directory}' for the build.");

    public static Diagnostic NotListed(string output) => new(
        "AP6031", $"New images and settings cannot be followed, because MSBuild could not list the project's items: {output}",
        "Correct the project, or start the application again.");
}
