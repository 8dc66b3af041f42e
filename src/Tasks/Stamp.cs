using System.Reflection;

namespace AssetPipeline.Tasks;

/// <summary>The task's side of the engine's FileStamp: the two must agree on every file.</summary>
internal readonly record struct Stamp(long Length, long Ticks)
{
    private static readonly Stamp Missing = new(-1, 0);

    // Absent on .NET Framework. There a link's stamp differs from the engine's, which only costs a run of the worker.
    private static readonly MethodInfo? ResolveLinkTarget = typeof(FileSystemInfo).GetMethod("ResolveLinkTarget");

    public static Stamp Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && (file.Attributes & FileAttributes.ReparsePoint) != 0)
            {
                file = ResolveLinkTarget?.Invoke(file, [true]) as FileInfo ?? file;
            }

            return file.Exists ? new(file.Length, file.LastWriteTimeUtc.Ticks) : Missing;
        }
        catch (Exception e) when (e is TargetInvocationException or IOException or ArgumentException)
        {
            // A loop of links, or a path that .NET Framework finds too long.
            return Missing;
        }
    }
}
