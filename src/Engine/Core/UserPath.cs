namespace AssetPipeline.Engine.Core;

internal static class UserPath
{
    /// <summary>Reads a path as MSBuild users write it: with either slash, and from the project's folder or the home folder.</summary>
    public static string Resolve(string path, string projectDirectory)
    {
        path = path.Replace('\\', '/');
        if (!path.StartsWith("~/", StringComparison.Ordinal))
        {
            return Path.GetFullPath(path, projectDirectory);
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        return Path.GetFullPath(path[2..], home);
    }
}
