namespace AssetPipeline.Testing;

/// <summary>What tests need from outside the checkout. Its absence skips a test, or fails it under .ci/run.</summary>
internal static class Outside
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    public static string Corpus(string relativePath = "")
    {
        var root = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", "corpus"));
        Require(Directory.Exists(root), "The image corpus is not at ../shared/corpus.");
        return Path.Combine(root, relativePath);
    }

    public static string Program(string name)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin");
        var fileName = OperatingSystem.IsWindows() ? name + ".exe" : name;
        var path = folders.Select(folder => Path.Combine(folder, fileName)).FirstOrDefault(File.Exists);
        Require(path is not null, $"The program '{name}' is not on PATH.");
        return path;
    }

    private static void Require(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("ASSETPIPELINE_REQUIRE_ALL") != "1", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AssetPipeline.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
