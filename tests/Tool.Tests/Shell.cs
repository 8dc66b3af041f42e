using System.Diagnostics;
using System.Text.Json.Nodes;
using NetVips;

namespace AssetPipeline.Tool.Tests;

/// <summary>A folder to run the real command in, with a cache of its own.</summary>
internal sealed class Shell : IDisposable
{
    private readonly TempFolder _home = new();

    public TempFolder Folder { get; } = new();

    public Dictionary<string, string> Environment { get; } = [];

    public string Cache => _home["assetpipeline"];

    /// <summary>All but the ledger, with forward slashes.</summary>
    public string[] Files => [.. Directory.GetFiles(Folder.Root, "*", SearchOption.AllDirectories).Where(file => Path.GetFileName(file) != ".assetpipeline")
        .Select(file => Path.GetRelativePath(Folder.Root, file).Replace('\\', '/')).Order(StringComparer.Ordinal)];

    public Shell Add(string path, int seed = 1, int width = 64)
    {
        using var image = Image.Perlin(width, width * 3 / 4, cellSize: 16, uchar: true, seed: seed).Colourspace(Enums.Interpretation.Srgb);
        Folder.Write(path, image.WriteToBuffer(Path.GetExtension(path)));
        return this;
    }

    public byte[] Read(string path) => File.ReadAllBytes(Folder[path]);

    public ProcessStartInfo Start(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "AssetPipeline.Tool.dll"), .. arguments])
        {
            WorkingDirectory = Folder.Root,
            Environment = { ["XDG_CACHE_HOME"] = _home.Root },
        };
        Environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return start;
    }

    public CommandResult Run(string words) => Command.Run(Start(words.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    public JsonNode Json(string words) => JsonNode.Parse(Run($"{words} --json").AssertSuccess().Output);

    public void Dispose()
    {
        Folder.Dispose();
        _home.Dispose();
    }
}
