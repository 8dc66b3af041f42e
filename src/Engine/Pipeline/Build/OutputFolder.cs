using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>The one folder that a build writes and deletes in.</summary>
internal sealed class OutputFolder(string directory)
{
    private readonly string _webRoot = Path.Combine(directory, "wwwroot");

    public string PathOf(string buildFile) => Path.Combine(directory, buildFile);

    public FileStamp Stamp(OutputFile file) => FileStamp.Of(ServedPath(file.Path));

    public OutputFile Serve(string path, byte[] bytes, string? sha256 = null)
    {
        WriteIfChanged(ServedPath(path), bytes);
        return new(path, bytes.Length, sha256 ?? CacheKey.Hash(bytes));
    }

    /// <summary>Deletes every served file that is not wanted, and the folders that this empties.</summary>
    /// <returns>The full paths of the files that would not go, as on Windows when another program has one open.</returns>
    public List<string> Sweep(Func<string, bool> isWanted)
    {
        List<string> stuck = [];
        Sweep(Directory.CreateDirectory(_webRoot), "", isWanted, stuck);
        return stuck;
    }

    public static bool WriteIfChanged(string path, ReadOnlySpan<byte> bytes)
    {
        try
        {
            return AtomicFile.WriteIfChanged(path, bytes);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            throw new DiagnosticException(PipelineProblems.CannotWrite(path, e.Message), e);
        }
    }

    private static bool Sweep(DirectoryInfo folder, string prefix, Func<string, bool> isWanted, List<string> stuck)
    {
        var isEmpty = true;
        foreach (var entry in folder.GetFileSystemInfos())
        {
            // A link is removed as a link, and never followed.
            var isStale = entry is DirectoryInfo { LinkTarget: null } child
                ? Sweep(child, $"{prefix}{entry.Name}/", isWanted, stuck)
                : !isWanted(prefix + entry.Name);
            var isGone = isStale && AtomicFile.Try(entry.Delete);
            if (isStale && !isGone && entry is FileInfo)
            {
                stuck.Add(entry.FullName);
            }

            isEmpty &= isGone;
        }

        return isEmpty;
    }

    private string ServedPath(string path) => Path.Combine(_webRoot, path);
}
