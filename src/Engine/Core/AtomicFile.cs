namespace AssetPipeline.Engine.Core;

/// <summary>Writes files so that no reader, and no later build after a kill, sees half of one.</summary>
internal static class AtomicFile
{
    public const string TemporarySuffix = ".aptmp";

    public static bool IsFileError(Exception e) => e is IOException or UnauthorizedAccessException;

    public static void Write(string path, ReadOnlySpan<byte> bytes)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        var temporary = Path.Combine(folder, $"{Guid.NewGuid():N}{TemporarySuffix}");
        try
        {
            using (var file = File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(file, bytes, 0);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception e) when (IsFileError(e))
        {
            TryDelete(temporary);

            // Windows refuses to replace a file that another build has open, which is no loss when it holds the same bytes.
            if (!Holds(path, bytes))
            {
                throw;
            }
        }
    }

    /// <summary>Leaves an identical file alone, so that its time does not start a compilation or a copy.</summary>
    public static bool WriteIfChanged(string path, ReadOnlySpan<byte> bytes)
    {
        if (Holds(path, bytes))
        {
            return false;
        }

        Write(path, bytes);
        return true;
    }

    public static byte[]? TryRead(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception e) when (IsFileError(e))
        {
            return null;
        }
    }

    public static bool TryDelete(string path) => Try(() => File.Delete(path));

    /// <summary>For housekeeping, whose failure loses nothing.</summary>
    public static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception e) when (IsFileError(e))
        {
            return false;
        }
    }

    private static bool Holds(string path, ReadOnlySpan<byte> bytes) =>
        new FileInfo(path) is { Exists: true } file && file.Length == bytes.Length
            && TryRead(path) is { } held && bytes.SequenceEqual(held);
}
