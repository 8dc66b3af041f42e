using Microsoft.Extensions.FileProviders;

namespace AssetPipeline.OnRequest;

/// <summary>What the worker made, in the shape in which the middleware sends a file.</summary>
internal sealed class MadeFile(string name, byte[] bytes) : IFileInfo
{
    public bool Exists => true;

    public long Length => bytes.Length;

    public string? PhysicalPath => null;

    public string Name => name;

    public DateTimeOffset LastModified => default;

    public bool IsDirectory => false;

    public Stream CreateReadStream() => new MemoryStream(bytes, writable: false);
}
