using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>
/// Warns of the lines that MSBuild ignores in silence, and with them perhaps a watermark or a copyright: an <c>Update</c> in the
/// project file that reaches no image, and the reserved attribute <c>KeepMetadata</c>. A URL in place of a path is an error.
/// </summary>
public sealed class CheckImageUpdates : Microsoft.Build.Utilities.Task
{
    /// <summary>The ImageAsset items.</summary>
    public ITaskItem[] Images { get; set; } = [];

    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>Directory.Build.props and Directory.Build.targets.</summary>
    public string[] SharedProjectFiles { get; set; } = [];

    private ProjectFolder Folder => field ??= new(Path.GetDirectoryName(ProjectFile));

    private string[] ImagePaths => field ??= [.. Images.Select(image => Spelling.Composed(Folder.FullPathOf(PathOf(image))))];

    /// <inheritdoc />
    public override bool Execute()
    {
        var items = ProjectXml.WithImports([ProjectFile, .. SharedProjectFiles])
            .Where(found => found.Element.Name.LocalName is "ImageAsset" or "ImagePreset" or "RemoteImage" or "RemoteImageList").ToList();
        if (!RefuseUrls(items))
        {
            return false;
        }

        foreach (var (file, item) in items)
        {
            if (item.Attribute("KeepMetadata") is { } reserved && !CopiesItemsInTarget(item))
            {
                TaskProblems.ReservedAttribute(file, ProjectXml.LineOf(reserved), reserved.Value).LogAsWarning(Log);
            }
        }

        // A shared file's Update may be meant for another project.
        var images = items.FindAll(found => found.Element.Name.LocalName == "ImageAsset");
        var removesAny = images.Exists(found => found.Element.Attribute("Remove") is not null);
        foreach (var (_, item) in images.Where(found => found.File == ProjectFile))
        {
            CheckUpdate(item, removesAny);
        }

        return true;
    }

    /// <summary>An Update reaches a downloaded image by the path that it has in the site.</summary>
    private static string PathOf(ITaskItem image) => ImageItems.IsDownloaded(image) ? image.GetMetadata("Link") : image.ItemSpec;

    /// <summary>With no user name and no query, which may be secret.</summary>
    private static string? UrlIn(string include) =>
        Regex.Match(include, @"(?i)(?:^|;)\s*(https?:)[/\\]+(?:[^/]*@)?([^?;]*)") is { Success: true } url
            ? $"{url.Groups[1]}//{url.Groups[2]}"
            : null;

    /// <summary>The one place where the attribute has the meaning that MSBuild gives it.</summary>
    private static bool CopiesItemsInTarget(XElement item) =>
        item.Ancestors().Any(level => level.Name.LocalName == "Target") && ((string?)item.Attribute("Include") ?? "").Contains("@(");

    private static bool MatchesUnlistedImage(UpdatePattern glob)
    {
        try
        {
            return Directory.EnumerateFiles(glob.Root, "*", SearchOption.AllDirectories)
                .Any(file => ImageExtensions.MayBeImage(file) && glob.Matches(Spelling.Composed(file)));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>A URL with a query is a glob to MSBuild and leaves no item, and one from a property is not in the text.</summary>
    private bool RefuseUrls(List<(string File, XElement Element)> items)
    {
        var written =
            from item in items
            let url = UrlIn((string?)item.Element.Attribute("Include") ?? "")
            where url is not null
            select TaskProblems.UrlAsPath(item.File, ProjectXml.LineOf(item.Element), url);
        var evaluated = Images.Select(image => UrlIn(image.ItemSpec)).OfType<string>().Select(url => TaskProblems.UrlAsPath(ProjectFile, 0, url));
        (written.Any() ? written : evaluated).ToList().ForEach(problem => problem.LogAsError(Log));
        return !Log.HasLoggedErrors;
    }

    /// <summary>Paths that hold an expression, and elements under a condition, are not judged.</summary>
    private void CheckUpdate(XElement item, bool removesAny)
    {
        var text = (string?)item.Attribute("Update") ?? "";
        if (text.IndexOfAny(['$', '@', '%']) >= 0 || item.AncestorsAndSelf().Any(level => level.Attribute("Condition") is not null))
        {
            return;
        }

        var patterns = text.Split(';').Select(part => part.Trim().Replace('\\', '/')).Where(part => part.Length > 0)
            .Select(part => new UpdatePattern(part, Folder)).ToList();
        var idle = patterns.FindAll(pattern => !ImagePaths.Any(pattern.Matches));
        foreach (var pattern in idle)
        {
            if (FixFor(pattern, isWholeUpdateIdle: idle.Count == patterns.Count, removesAny) is { } fix)
            {
                TaskProblems.IdleUpdate(ProjectFile, ProjectXml.LineOf(item), pattern.Text, fix).LogAsWarning(Log);
            }
        }
    }

    /// <summary>Null for what may be meant: a folder with no images yet, a spare glob in a list, and files that a Remove took.</summary>
    private string? FixFor(UpdatePattern pattern, bool isWholeUpdateIdle, bool removesAny)
    {
        bool Exists(string full) => pattern.IsGlob ? Directory.Exists(full) : File.Exists(full);
        if (!Exists(pattern.Root) && !(pattern.IsGlob && ImagePaths.Any(pattern.IsAbove)))
        {
            var inWebRoot = Folder.FullPathOf($"wwwroot/{pattern.FixedPart.TrimStart('/')}");
            return Directory.Exists(pattern.Root) ? $"For the images in a folder, write '{pattern.Text.TrimEnd('/')}/**'."
                : Exists(inWebRoot) ? $"Write 'wwwroot/{pattern.Text.TrimStart('/')}'."
                : "Give the path from the project's folder, or remove the line.";
        }

        if (pattern is { IsGlob: true, Extension: { } extension } && !ImageExtensions.MayBeImage(extension))
        {
            return $"Correct the extension: no image format has '{extension}'.";
        }

        if (pattern.IsGlob && !isWholeUpdateIdle)
        {
            return null;
        }

        if (!pattern.IsGlob || MatchesUnlistedImage(pattern))
        {
            return removesAny ? null
                : "The file is outside the default glob, or is not published. To process it, use Include in place of Update.";
        }

        return ImagePaths.FirstOrDefault(pattern.IsAbove) is { } other
            ? $"Write it to match a path such as '{Folder.RelativePathOf(other) ?? other}'. Only ** reaches into folders."
            : null;
    }
}
