using System.Reflection;

namespace AssetPipeline;

/// <summary>Tells whether a file changed without reading it. Any difference counts, so an older file is a change too.</summary>
/// <param name="Path">The full path.</param>
/// <param name="Length">-1 when the file is missing.</param>
/// <param name="Ticks">The last write time in UTC; of the target, for a link.</param>
internal readonly record struct FileStamp(string Path, long Length, long Ticks)
{
    // Absent on .NET Framework. There the task's stamp of a link differs from the engine's, which only costs a run of the worker.
    private static readonly MethodInfo? ResolveLinkTarget = typeof(FileSystemInfo).GetMethod("ResolveLinkTarget");

    public bool Exists => Length >= 0;

    public static FileStamp Missing(string path) => new(path, -1, 0);

    /// <summary>A folder's stamp changes when a file is added to it or removed.</summary>
    public static FileStamp OfFileOrFolder(string path) =>
        Directory.Exists(path) ? new(path, 0, Directory.GetLastWriteTimeUtc(path).Ticks) : Of(path);

    public static FileStamp Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && (file.Attributes & FileAttributes.ReparsePoint) != 0)
            {
                file = ResolveLinkTarget?.Invoke(file, [true]) as FileInfo ?? file;
            }

            return file.Exists ? new(path, file.Length, file.LastWriteTimeUtc.Ticks) : Missing(path);
        }
        catch (Exception e) when (e is TargetInvocationException or IOException or ArgumentException)
        {
            // A loop of links, or a path that .NET Framework finds too long.
            return Missing(path);
        }
    }
}
