using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>A project in a temporary folder, built in this process at fast effort.</summary>
internal sealed class Site : IBuildLog, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<ImageItem> _items = [];

    /// <param name="path">Under wwwroot.</param>
    /// <param name="file">The source.</param>
    /// <param name="metadata">Each as Name=Value.</param>
    public Site Add(string path, byte[] file, params string[] metadata)
    {
        var values = metadata.Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        _items.Add(new(_folder.Write($"wwwroot/{path}", file), path, values));
        return this;
    }

    public BuildResult Build()
    {
        Dictionary<string, string> properties =
            new() { ["AssetPipelineEffort"] = "Fast", ["AssetPipelineCacheDirectory"] = _folder["cache"] };
        return AssetBuild.Run(new(_folder.Root, _folder["obj"], _items) { Properties = properties }, this, CancellationToken.None);
    }

    /// <summary>For a site of one image, which must build without a word.</summary>
    public AssetResult BuildOne()
    {
        var result = Build();
        Assert.Empty(result.Diagnostics);
        return Assert.Single(result.Assets);
    }

    public byte[] Read(OutputFile file) => File.ReadAllBytes(_folder[$"obj/wwwroot/{file.Path}"]);

    public void Progress(int imagesDone, int imageCount) { }

    public void Message(string text) { }

    public void Detail(string text) { }

    public void Dispose() => _folder.Dispose();
}
