using System.IO.Enumeration;
using AssetPipeline.Engine.Formats;

namespace AssetPipeline.Tool.Conversion;

/// <param name="Path">As the user would write it.</param>
/// <param name="OutputFolder">Likewise; empty for the current folder.</param>
/// <param name="WasNamed">Whether it was given itself, and not found in a folder.</param>
internal sealed record ConvertSource(string Path, string OutputFolder, bool WasNamed)
{
    public string FullPath { get; } = System.IO.Path.GetFullPath(Path);

    public string FullOutputFolder { get; } = System.IO.Path.GetFullPath(System.IO.Path.Combine(OutputFolder, "."));
}

/// <summary>Turns the paths on the command line into files.</summary>
internal static class SourceFinder
{
    private static readonly string[] Extensions = [".jpg", ".jpeg", ".png", ".webp", ".avif", ".gif", ".tif", ".tiff", ".bmp"];

    public static List<ConvertSource> Find(IEnumerable<string> paths, bool recursive, string? output, Ledgers ledgers) =>
    [
        .. paths.SelectMany(path => Directory.Exists(path)
                ? InFolder(path, recursive, output, ledgers)
                : [new(path, output ?? Path.GetDirectoryName(path) ?? "", WasNamed: true)])
            .DistinctBy(source => source.FullPath, RealPath.Comparer),
    ];

    /// <summary>Leaves out hidden files, linked folders, the output folder, and what an earlier run wrote beside its sources.</summary>
    private static IEnumerable<ConvertSource> InFolder(string folder, bool recursive, string? output, Ledgers ledgers)
    {
        var fullOutput = output is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(output));
        var options = new EnumerationOptions { RecurseSubdirectories = recursive, IgnoreInaccessible = false };
        var files = new FileSystemEnumerable<string>(folder, (ref entry) => entry.ToSpecifiedFullPath(), options)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsImage(Path.GetExtension(entry.FileName).ToString()),
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFullPath() != fullOutput,
        };
        var fullFolder = Path.GetFullPath(Path.Combine(folder, "."));
        return
            from file in files.Order(StringComparer.Ordinal)
            let parent = Path.GetDirectoryName(file)!
            where ledgers.Of(parent).SourceOf(Path.GetFileName(file)) is not { } origin || !origin.StartsWith(fullFolder, StringComparison.Ordinal)
            select new ConvertSource(file, output is null ? parent : Path.GetDirectoryName(Path.Combine(output, Path.GetRelativePath(folder, file)))!, WasNamed: false);
    }

    private static bool IsImage(string extension) =>
        Extensions.Concat(FormatsPackage.IsLoaded ? [".heic", ".heif"] : []).Contains(extension, StringComparer.OrdinalIgnoreCase);
}
