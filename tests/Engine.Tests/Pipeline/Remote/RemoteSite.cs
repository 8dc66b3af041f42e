using System.Text;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Remote;
using NetVips;

namespace AssetPipeline.Engine.Tests.Pipeline.Remote;

/// <summary>A project with remote images, and their host.</summary>
internal sealed class RemoteSite : IDisposable
{
    private readonly Site _site = new();

    public LoopbackHost Host { get; } = new();

    public TempFolder Folder => _site.Folder;

    public Dictionary<string, string> Properties => _site.Properties;

    public List<RemoteItem> Items { get; } = [];

    public string Lock => File.Exists(Folder[LockFile.Name]) ? File.ReadAllText(Folder[LockFile.Name]) : "";

    public static byte[] Picture(string extension = ".jpg", int seed = 0)
    {
        using var noise = Image.Gaussnoise(64, 48, seed: seed);
        using var bytes = noise.Cast(Enums.BandFormat.Uchar);
        return bytes.WriteToBuffer(extension);
    }

    public RemoteSite Add(string path, string url, string settings = "")
    {
        Items.Add(new(IsList: false, path, Site.Pairs($"Url={url}|{settings}")));
        return this;
    }

    public RemoteSite List(string text, string settings = "")
    {
        var file = Folder.Write($"data/{Items.Count}.json", Encoding.UTF8.GetBytes(text));
        Items.Add(new(IsList: true, file, Site.Pairs($"Prefix={Host.Url}/media/|LinkBase=cms|{settings}")));
        return this;
    }

    public RemoteResult Fetch(bool isLocked = false, bool designTime = false) => RemoteFetch.Run(
        new(Folder["Site.csproj"], Folder["obj"], Folder["turn"], Items, Properties) { IsLocked = isLocked, DesignTime = designTime },
        _site, CancellationToken.None);

    public RemoteResult Succeed(bool isLocked = false)
    {
        var result = Fetch(isLocked);
        Assert.Empty(result.Diagnostics);
        return result;
    }

    public Diagnostic Fail(string code, bool isLocked = false)
    {
        var problem = Assert.Single(Fetch(isLocked).Diagnostics);
        Assert.True(problem.Code == code && !problem.IsWarning, $"{problem}");
        return problem;
    }

    public void Delete(params string[] folders) => Array.ForEach(folders, folder => Directory.Delete(Folder[folder], recursive: true));

    public void Dispose()
    {
        Host.Dispose();
        _site.Dispose();
    }
}
