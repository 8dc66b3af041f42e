namespace AssetPipeline.Engine.Core;

/// <summary>Writes files so that no reader, and no later build after a kill, sees half of one.</summary>
internal static class AtomicFile
{
    public const string TemporarySuffix = ".aptmp";

    private const int FirstPauseMilliseconds = 10, LastPauseMilliseconds = 1280;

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

            Replace(path, temporary, bytes);
        }
        catch (Exception e) when (IsFileError(e))
        {
            TryDelete(temporary);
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

    /// <summary>Windows refuses while either file is open elsewhere, and a virus scanner opens every new file for a moment.</summary>
    private static void Replace(string path, string temporary, ReadOnlySpan<byte> bytes)
    {
        for (var pause = FirstPauseMilliseconds; ; pause *= 2)
        {
            try
            {
                File.Move(temporary, path, overwrite: true);
                return;
            }
            catch (Exception e) when (IsFileError(e) && pause <= LastPauseMilliseconds)
            {
                // Another build may have written the same bytes, and be reading them.
                if (Holds(path, bytes))
                {
                    TryDelete(temporary);
                    return;
                }

                Thread.Sleep(pause);
            }
        }
    }

    private static bool Holds(string path, ReadOnlySpan<byte> bytes) =>
        new FileInfo(path) is { Exists: true } file && file.Length == bytes.Length
            && TryRead(path) is { } held && bytes.SequenceEqual(held);
}
