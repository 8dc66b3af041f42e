using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Keeps the properties that name a place from writing where they must not.</summary>
internal static class ProjectPaths
{
    public static void RequireCacheOutsideWebRoot(OptionValues project, string projectDirectory)
    {
        if (CacheInsideWebRoot(project, projectDirectory) is { } problem)
        {
            throw new DiagnosticException(problem);
        }
    }

    public static Diagnostic? CacheInsideWebRoot(OptionValues project, string projectDirectory)
    {
        if (project.Get(ProjectOptions.CacheDirectory) is not { } cache)
        {
            return null;
        }

        var folder = UserPath.Resolve(cache, projectDirectory) + Path.DirectorySeparatorChar;
        return folder.StartsWith(WebRoot(projectDirectory), StringComparison.OrdinalIgnoreCase) ? CacheProblems.InsideWebRoot(cache) : null;
    }

    /// <summary>The stylesheet's path under wwwroot, if one is asked for.</summary>
    public static string? Stylesheet(OptionValues project, string projectDirectory, List<Diagnostic> problems)
    {
        if (project.Get(ProjectOptions.Stylesheet) is not { } written)
        {
            return null;
        }

        var path = AssetPaths.Normalize(written);
        if (path is not null && path.EndsWith(".css", StringComparison.OrdinalIgnoreCase)
            && AssetPaths.UnservablePart(path) is null && !File.Exists(WebRoot(projectDirectory) + path))
        {
            return path;
        }

        problems.Add(PipelineProblems.BadStylesheet(written));
        return null;
    }

    private static string WebRoot(string projectDirectory) =>
        Path.Combine(Path.GetFullPath(projectDirectory), "wwwroot") + Path.DirectorySeparatorChar;
}
