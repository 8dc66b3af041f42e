using System.IO.Enumeration;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Turns the paths on the command line into files.</summary>
internal static class SourceFinder
{
    private static readonly string[] Extensions = [".jpg", ".jpeg", ".png", ".webp", ".avif", ".gif", ".tif", ".tiff", ".bmp"];
    private static readonly string[] VectorExtensions = [".svg", ".svgz"];

    /// <summary>Of the files to take from a folder.</summary>
    public static string[] ExtensionsFor(ImageSettings settings) => SettingRules.KeepsVector(settings.Own)
        ? VectorExtensions
        : [.. Extensions, .. FormatsPackage.IsLoaded ? [".heic", ".heif"] : Array.Empty<string>()];

    /// <summary>Leaves out what an earlier run wrote, so that outputs are not converted in their turn.</summary>
    public static List<ConvertSource> Find(IEnumerable<string> paths, string[] extensions, bool recursive, string? output, Ledgers ledgers)
    {
        var found = paths
            .SelectMany(path => Directory.Exists(path)
                ? InFolder(path, extensions, recursive, output, ledgers)
                : [new(path, output ?? Path.GetDirectoryName(path) ?? "", WasNamed: true)])
            .DistinctBy(source => source.FullPath, RealPath.Comparer)
            .ToList();

        // A shell's * names the last run's outputs along with their sources.
        var given = found.Select(source => source.FullPath).ToHashSet(RealPath.Comparer);
        return found.FindAll(source =>
            output is not null || ledgers.SourceOf(source.FullPath) is not { } origin || !given.Contains(origin));
    }

    /// <summary>Leaves out hidden files, macOS's side files (which Windows does not hide), linked folders and the output folder.</summary>
    private static IEnumerable<ConvertSource> InFolder(string folder, string[] extensions, bool recursive, string? output, Ledgers ledgers)
    {
        var fullOutput = output is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(output));
        var options = new EnumerationOptions { RecurseSubdirectories = recursive, IgnoreInaccessible = false };
        var files = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) =>
                !entry.IsDirectory && !entry.FileName.StartsWith("._") && IsImage(Path.GetExtension(entry.FileName).ToString()),
            ShouldRecursePredicate = (ref entry) =>
                !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFullPath() != fullOutput,
        };
        return files.Order(StringComparer.Ordinal)
            .Where(file => !IsOutput(file))
            .Select(file => new ConvertSource(file, Path.GetDirectoryName(Mirrored(file))!, WasNamed: false));

        string Mirrored(string file) => output is null ? file : Path.Combine(output, Path.GetRelativePath(folder, file));

        // One whose source is gone is the only copy of its picture, and another folder would lack it.
        bool IsOutput(string file) =>
            ledgers.SourceOf(file) is { } origin && IsInside(folder, origin) && (output is null || File.Exists(origin));

        bool IsImage(string extension) => extensions.Contains(extension, StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsInside(string folder, string file) =>
        Path.GetRelativePath(folder, file) is var way && !Path.IsPathRooted(way) && way.Split(Path.DirectorySeparatorChar)[0] != "..";
}
