using System.Collections.Concurrent;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Render;

/// <summary>Logos, fonts and overlays. Each is read once, so that what is drawn is what was hashed even if it changes meanwhile.</summary>
internal sealed class InputFiles(string projectDirectory)
{
    private readonly ConcurrentDictionary<FileReference, Lazy<InputFile>> _files = new();

    public string FullPath(FileReference file) => UserPath.Resolve(file.Path, projectDirectory);

    public InputFile Get(FileReference file) => _files.GetOrAdd(file, _ => new(() => Read(file))).Value;

    private InputFile Read(FileReference file)
    {
        try
        {
            var bytes = File.ReadAllBytes(FullPath(file));
            return new(file.Path, bytes, CacheKey.Hash(bytes));
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            throw new DiagnosticException(SettingProblems.MissingFile(file.Path, e.Message), e);
        }
    }
}

internal sealed record InputFile(string Path, byte[] Bytes, string Hash);
