using System.CommandLine;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Tool.Commands;

internal sealed class CacheCommand : Command
{
    private readonly SettingFlags _flags;

    public CacheCommand() : base("cache", "Looks after the cache that builds and conversions share.")
    {
        _flags = new(this, ProjectOptions.CacheDirectory, ProjectOptions.CacheMaxSize);
        AddAction("info", "Shows where it is and how large.", Describe);
        AddAction("prune", "Deletes the least recently used entries until it fits --cache-max-size.", Prune);
        AddAction("clear", "Deletes every entry, and nothing else in the folder.", (cache, _) => Prune(cache, 0));
    }

    /// <summary>For a user with no cache folder of their own.</summary>
    public static string FallbackDirectory => Path.Combine(Path.GetTempPath(), $"assetpipeline-cache-{Environment.UserName}");

    private static void Describe(LocalCache cache, long limit)
    {
        var entries = cache.Entries();
        Terminal.Print($"Folder   {cache.Directory}");
        Terminal.Print($"Entries  {entries.Count}");
        Terminal.Print($"Size     {ByteSize.Format(entries.Sum(entry => entry.Length))} of {ByteSize.Format(limit)}");
    }

    private static void Prune(LocalCache cache, long limit)
    {
        var (count, bytes) = cache.Prune(limit);
        Terminal.Print($"Deleted {count} {(count == 1 ? "entry" : "entries")} ({ByteSize.Format(bytes)}) from {cache.Directory}");
    }

    private void AddAction(string name, string description, Action<LocalCache, long> act)
    {
        var command = new Command(name, description);
        command.SetAction(parsed =>
        {
            var project = _flags.ReadProject(parsed);
            act(ImageCache.Locate(project, Environment.CurrentDirectory, FallbackDirectory), project.Get(ProjectOptions.CacheMaxSize));
        });
        Add(command);
    }
}
