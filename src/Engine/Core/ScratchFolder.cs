namespace AssetPipeline.Engine.Core;

/// <summary>
/// A temporary folder that a later process removes if its owner could not: a killed one has no chance, and on Windows a library
/// keeps its files open to the end. The owner holds a file in it open, which the system lets go however the owner ends.
/// </summary>
internal sealed class ScratchFolder : IDisposable
{
    private const string LockName = "in-use";

    /// <summary>Covers the moment before a new folder has its lock, and file systems that ignore locks.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    private readonly string _path;
    private readonly FileStream _lock;

    public ScratchFolder(string path)
    {
        _path = Directory.CreateDirectory(path).FullName;
        _lock = new(Path.Combine(path, LockName), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
    }

    /// <summary>Takes only folders that are named by the prefix and a GUID.</summary>
    public static void RemoveAbandoned(string parent, string prefix) => AtomicFile.Try(() =>
    {
        var notLinks = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (var folder in new DirectoryInfo(parent).GetDirectories($"{prefix}*", notLinks))
        {
            if (Guid.TryParseExact(folder.Name[prefix.Length..], "N", out _)
                && folder.LastWriteTimeUtc < DateTime.UtcNow - Grace && !IsInUse(folder.FullName))
            {
                Remove(folder.FullName);
            }
        }
    });

    public static void Remove(string path)
    {
        if (Directory.Exists(path))
        {
            AtomicFile.Try(() => Directory.Delete(path, recursive: true));
        }
    }

    public void Dispose()
    {
        _lock.Dispose();
        Remove(_path);
    }

    private static bool IsInUse(string path) =>
        Path.Combine(path, LockName) is var file && File.Exists(file) && !AtomicFile.Try(() => File.OpenHandle(file).Dispose());
}
