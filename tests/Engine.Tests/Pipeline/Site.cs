using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Engine.Tests.Pipeline;

/// <summary>A project in a temporary folder, built by the engine alone. Settings are written "Name=value|Name=value".</summary>
internal sealed class Site : IDisposable, IBuildLog
{
    private int _edits;

    public Site() => Properties = Pairs($"AssetPipelineEffort=Fast|AssetPipelineCacheDirectory={Folder["cache"]}");

    public TempFolder Folder { get; } = new();

    public Dictionary<string, string> Images { get; } = [];

    public Dictionary<string, string> Presets { get; } = [];

    public Dictionary<string, string> Properties { get; }

    public List<string> Log { get; } = [];

    /// <summary>How many images the last build opened.</summary>
    public int Opened { get; private set; }

    public static Dictionary<string, string> Pairs(string settings) => settings.Split('|', StringSplitOptions.RemoveEmptyEntries)
        .Select(pair => pair.Split('=', 2)).GroupBy(pair => pair[0]).ToDictionary(same => same.Key, same => same.Last()[1]);

    /// <summary>The widest lossless output of one picture with these settings.</summary>
    public static Grid Render(byte[] source, string settings, params (string Path, byte[] Bytes)[] files)
    {
        using var site = new Site().Add("a.png", source, $"Formats=png|Quality=100|Original=Drop|{settings}");
        Array.ForEach(files, file => site.Write(file.Path, file.Bytes));
        return site.Pixels(site.Succeed().Assets[0].Main.Variants[^1]);
    }

    public static Diagnostic Refuse(byte[] source, string settings, params (string Path, byte[] Bytes)[] files)
    {
        using var site = new Site().Add("a.png", source, settings);
        Array.ForEach(files, file => site.Write(file.Path, file.Bytes));
        var result = site.Build();
        Assert.False(result.Succeeded);
        return Assert.Single(result.Diagnostics);
    }

    public Site Add(string path, byte[] bytes, string settings = "")
    {
        Write($"wwwroot/{path}", bytes);
        Images[path] = settings;
        return this;
    }

    /// <summary>Each write is older than the last, which is the harder way to be noticed.</summary>
    public void Write(string path, byte[] bytes) =>
        File.SetLastWriteTimeUtc(Folder.Write(path, bytes), new DateTime(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(-++_edits));

    public BuildRequest Request() => new(
        Folder.Root, Folder["obj"], [.. Images.Select(image => new ImageItem(Folder[$"wwwroot/{image.Key}"], image.Key, Pairs(image.Value)))])
    {
        Presets = [.. Presets.Select(preset => new PresetItem(preset.Key, Pairs(preset.Value)))],
        Properties = Properties,
    };

    public BuildResult Build(BuildRequest request = null)
    {
        Opened = 0;
        return AssetBuild.Run(request ?? Request(), this, CancellationToken.None);
    }

    public BuildResult Succeed()
    {
        var result = Build();
        Assert.True(result.Diagnostics.Count == 0, string.Join('\n', result.Diagnostics.Select(problem => problem.ToString()).Concat(Log)));
        return result;
    }

    public byte[] Served(string path) => File.ReadAllBytes(Folder[$"obj/wwwroot/{path}"]);

    public Grid Pixels(Variant variant) => Grid.Decode(Served(variant.File.Path));

    /// <summary>The hash of everything that can reach an application or a reader.</summary>
    public SortedDictionary<string, string> Snapshot() => new(
        Directory.EnumerateFiles(Folder["obj"], "*", SearchOption.AllDirectories).Where(file => Path.GetFileName(file) != "state.json").ToDictionary(
            file => Path.GetRelativePath(Folder["obj"], file), file => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))),
        StringComparer.Ordinal);

    /// <summary>The same sources and settings in another folder, with no cache.</summary>
    public Site Clone()
    {
        var clone = new Site();
        Images.ToList().ForEach(image => clone.Add(image.Key, File.ReadAllBytes(Folder[$"wwwroot/{image.Key}"]), image.Value));
        Presets.ToList().ForEach(preset => clone.Presets.Add(preset.Key, preset.Value));
        Properties.ToList().ForEach(property => clone.Properties.TryAdd(property.Key, property.Value));
        return clone;
    }

    public void Progress(int imagesDone, int imageCount) => Opened = imageCount;

    public void Message(string text) => Log.Add(text);

    public void Detail(string text) => Log.Add(text);

    public void Dispose() => Folder.Dispose();
}
