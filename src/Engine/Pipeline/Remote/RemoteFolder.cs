using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Build;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Where a build keeps its downloads, each at its path under wwwroot.</summary>
internal sealed class RemoteFolder(string outputDirectory)
{
    private readonly string _root = Path.GetFullPath(Path.Combine(outputDirectory, "remote"));

    public RemoteFile FileOf(RemoteImage image, ImageFormat format) =>
        new(Path.GetFullPath(image.PathAs(format), _root), image.PathAs(format), image.Item, image.Address.UrlKey);

    /// <summary>What an earlier build left for this image, in whichever format.</summary>
    public IEnumerable<RemoteFile> Existing(RemoteImage image) =>
        RemoteFormats.All.Select(format => FileOf(image, format)).Distinct().Where(file => File.Exists(file.File));

    public byte[]? Read(RemoteImage image, string sha256) =>
        Existing(image).Select(file => AtomicFile.TryRead(file.File)).FirstOrDefault(bytes => bytes is not null && CacheKey.Hash(bytes) == sha256);

    public RemoteFile Write(RemoteImage image, ImageFormat format, byte[] bytes)
    {
        var file = FileOf(image, format);
        OutputFolder.WriteIfChanged(file.File, bytes);
        return file;
    }

    public void DeleteAllBut(IEnumerable<RemoteFile> wanted)
    {
        var files = Directory.Exists(_root) ? Directory.GetFiles(_root, "*", SearchOption.AllDirectories) : [];
        foreach (var file in files.Except(wanted.Select(file => file.File), StringComparer.OrdinalIgnoreCase))
        {
            AtomicFile.TryDelete(file);
        }
    }
}
