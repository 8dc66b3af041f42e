namespace AssetPipeline.Engine.Core;

/// <summary>Tells whether a file changed without reading it. Any difference counts, so an older file is a change too.</summary>
/// <param name="Path">The full path.</param>
/// <param name="Length">-1 when the file is missing.</param>
/// <param name="Ticks">The last write time in UTC; of the target, for a link.</param>
internal readonly record struct FileStamp(string Path, long Length, long Ticks)
{
    public bool Exists => Length >= 0;

    public static FileStamp Missing(string path) => new(path, -1, 0);

    public static FileStamp Of(string path)
    {
        var file = new FileInfo(path);
        if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            try
            {
                file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            }
            catch (IOException)
            {
                return Missing(path);
            }
        }

        return file.Exists ? new(path, file.Length, file.LastWriteTimeUtc.Ticks) : Missing(path);
    }
}
