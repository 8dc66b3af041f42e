namespace AssetPipeline.Tasks.Usage;

/// <summary>Lists the text files that may name an image. A project file is not one: to give an image settings is not to use it.</summary>
internal static class SourceFiles
{
    private static readonly HashSet<string> Code = Extensions("cs razor cshtml tt");

    private static readonly HashSet<string> OtherText = Extensions(
        "html htm xhtml svg css scss sass less styl js mjs cjs jsx ts mts cts tsx vue svelte astro md markdown mdx adoc rst txt "
        + "json jsonc json5 webmanifest xml xsl xslt resx config yml yaml toml csv tsv sql po liquid hbs handlebars mustache "
        + "scriban sbn sbnhtml njk mjml vb fs");

    public static bool IsCode(string path) => Code.Contains(Path.GetExtension(path));

    public static bool IsText(string path) => (IsCode(path) || OtherText.Contains(Path.GetExtension(path))) && !IsWrittenByBuild(path);

    /// <param name="folders">Full paths, which may lie within each other.</param>
    /// <param name="items">Full paths. Those within the folders count only if the search gets to them.</param>
    public static List<string> Find(IEnumerable<string> folders, IEnumerable<string> items)
    {
        var roots = folders.Select(folder => folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar).Distinct().ToList();
        var files = items.Where(item => !roots.Exists(root => item.StartsWith(root, StringComparison.Ordinal))).ToList();
        roots.ForEach(root => Search(new(root), files, isRoot: true, isBehindLink: false));
        return [.. files.Distinct()];
    }

    private static HashSet<string> Extensions(string list) =>
        new(list.Split(' ').Select(name => $".{name}"), StringComparer.OrdinalIgnoreCase);

    /// <summary>These list every image. They also mark a folder as the output of a build or a publish, wherever it was put.</summary>
    private static bool IsWrittenByBuild(string path) =>
        path.EndsWith(".deps.json", StringComparison.Ordinal) || path.EndsWith(".staticwebassets.endpoints.json", StringComparison.Ordinal)
        || path.EndsWith("project.assets.json", StringComparison.Ordinal) || path.EndsWith("Images.g.cs", StringComparison.Ordinal)
        || path.EndsWith("staticwebassets.build.json", StringComparison.Ordinal);

    private static void Search(DirectoryInfo folder, List<string> files, bool isRoot, bool isBehindLink)
    {
        var entries = EntriesOf(folder);
        if (!isRoot && Array.Exists(entries, entry => IsWrittenByBuild(entry.Name)))
        {
            return;
        }

        var isProject = Array.Exists(entries, entry => entry.Name.EndsWith("proj", StringComparison.OrdinalIgnoreCase));
        files.AddRange(entries.OfType<FileInfo>().Where(file => IsText(file.Name)).Select(file => file.FullName));
        foreach (var child in entries.OfType<DirectoryInfo>())
        {
            var isSkipped = child.Name is "node_modules" or (['.', ..] and not ".well-known")
                || (isProject && child.Name is "bin" or "obj");

            // Following one link and no more keeps a loop of them short.
            var isLink = !isSkipped && (child.Attributes & FileAttributes.ReparsePoint) != 0;
            if (!isSkipped && !(isLink && isBehindLink))
            {
                Search(child, files, isRoot: false, isBehindLink || isLink);
            }
        }
    }

    /// <summary>A folder that the build may not read, such as a database's, holds none of its sources.</summary>
    private static FileSystemInfo[] EntriesOf(DirectoryInfo folder)
    {
        try
        {
            return folder.GetFileSystemInfos();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
