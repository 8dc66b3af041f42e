using System.Globalization;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Cache;

/// <summary>A folder of entries named by their keys. Any number of builds may read, write and prune it at once, without locks.</summary>
internal sealed class LocalCache(string directory)
{
    private const int MostUsageLines = 500;

    private readonly string _entries = Path.Combine(directory, "v1");
    private long _written;

    public string Directory => directory;

    /// <summary>Null when the user has no home folder.</summary>
    public static string? UserDirectory
    {
        get
        {
            var root = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { } xdg && Path.IsPathRooted(xdg) ? xdg : SystemCacheRoot();
            return root.Length == 0 ? null : Path.Combine(root, "assetpipeline");
        }
    }

    /// <summary>A running estimate of the size, one line a build, which spares most builds a walk through the folder.</summary>
    private string UsageFile => Path.Combine(_entries, "usage");

    public bool IsWritable() => AtomicFile.Try(() =>
    {
        System.IO.Directory.CreateDirectory(_entries);
        File.Create(Path.Combine(_entries, $"{Guid.NewGuid():N}{AtomicFile.TemporarySuffix}"), 1, FileOptions.DeleteOnClose).Dispose();
    });

    public byte[]? Read(CacheKey key)
    {
        var stored = AtomicFile.TryRead(PathOf(key));
        if (stored is not null)
        {
            // The time only orders pruning. Access times are not kept on many file systems.
            AtomicFile.Try(() => File.SetLastWriteTimeUtc(PathOf(key), DateTime.UtcNow));
        }

        return stored;
    }

    public void Write(CacheKey key, byte[] stored)
    {
        AtomicFile.Write(PathOf(key), stored);
        Interlocked.Add(ref _written, stored.Length);
    }

    /// <summary>Only files with the names that we give, since the folder may be one that holds other things.</summary>
    public IReadOnlyList<FileInfo> Entries() => [.. Files().Where(file => CacheKey.IsKey(file.Name))];

    public void PruneIfDue(long maxBytes)
    {
        if (_written == 0)
        {
            return;
        }

        AtomicFile.Try(() =>
        {
            var lines = File.Exists(UsageFile) ? File.ReadAllLines(UsageFile) : [];
            double BytesOf(string line) => long.TryParse(line, CultureInfo.InvariantCulture, out var bytes) ? bytes : maxBytes;
            var estimate = _written + lines.Sum(BytesOf);
            if (lines.Length is 0 or > MostUsageLines || estimate > maxBytes)
            {
                Prune(maxBytes);
            }
            else
            {
                File.AppendAllText(UsageFile, FormattableString.Invariant($"{_written}\n"));
            }
        });
    }

    /// <summary>Deletes the least recently used entries until the rest fit, and what killed builds left behind.</summary>
    public (int Count, long Bytes) Prune(long maxBytes)
    {
        var files = Files();
        var entries = files.Where(file => CacheKey.IsKey(file.Name)).OrderBy(file => file.LastWriteTimeUtc).ToList();
        var (total, count, freed) = (entries.Sum(entry => entry.Length), 0, 0L);
        foreach (var entry in entries.TakeWhile(_ => total - freed > maxBytes).Where(entry => AtomicFile.TryDelete(entry.FullName)))
        {
            (count, freed) = (count + 1, freed + entry.Length);
        }

        files.FindAll(file => file.Extension == AtomicFile.TemporarySuffix && file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
            .ForEach(file => AtomicFile.TryDelete(file.FullName));
        AtomicFile.Try(() => File.WriteAllText(UsageFile, FormattableString.Invariant($"{total - freed}\n")));
        return (count, freed);
    }

    private static string SystemCacheRoot()
    {
        if (OperatingSystem.IsWindows())
        {
            return Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length == 0 ? "" : Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
    }

    private List<FileInfo> Files() => System.IO.Directory.Exists(_entries)
        ? [.. new DirectoryInfo(_entries)
            .EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
            .Where(file => file.Exists)]
        : [];

    private string PathOf(CacheKey key) => Path.Combine(_entries, key.Hex[..2], key.Hex);
}
