using System.Xml;
using System.Xml.Linq;
using AssetPipeline.Tasks.Items;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>
/// Warns of an <c>Update</c> in the project file that reaches no image. MSBuild ignores one, and with it perhaps a watermark.
/// Paths that hold an expression, and elements under a condition, are not judged.
/// </summary>
public sealed class CheckImageUpdates : Microsoft.Build.Utilities.Task
{
    private ProjectFolder? folder;

    /// <summary>The ImageAsset items.</summary>
    public ITaskItem[] Images { get; set; } = [];

    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <inheritdoc />
    public override bool Execute()
    {
        var elements = ImageElements();
        var removesAny = elements.Any(element => element.Attribute("Remove") is not null);
        var paths = new Lazy<string[]>(() => [.. Images.Select(image => Spelling.Composed(FullPath(image.ItemSpec)))]);
        var updates =
            from element in elements
            where element.AncestorsAndSelf().All(level => level.Attribute("Condition") is null)
            let text = (string?)element.Attribute("Update")
            where text is not null && text.IndexOfAny(['$', '@', '%']) < 0
            from pattern in text.Split(';').Select(part => part.Trim().Replace('\\', '/'))
            where pattern.Length > 0
            select (Pattern: pattern, Line: ((IXmlLineInfo)element).LineNumber);
        foreach (var (pattern, line) in updates)
        {
            if (FixFor(pattern, paths.Value, removesAny) is { } fix)
            {
                TaskProblems.IdleUpdate(ProjectFile, line, pattern, fix).LogAsWarning(Log);
            }
        }

        return true;
    }

    private List<XElement> ImageElements()
    {
        try
        {
            using var stream = File.OpenRead(ProjectFile);
            return [.. XDocument.Load(stream, LoadOptions.SetLineInfo).Descendants().Where(item => item.Name.LocalName == "ImageAsset")];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or XmlException)
        {
            // A project can be built from memory, with no file to read.
            return [];
        }
    }

    /// <summary>Null when the pattern reaches an image, or names a folder that may just have none yet.</summary>
    private string? FixFor(string pattern, string[] images, bool removesAny)
    {
        var wildcard = pattern.IndexOfAny(['*', '?']);
        var fixedPart = wildcard < 0 ? pattern : pattern.Substring(0, pattern.LastIndexOf('/', wildcard) + 1);
        var path = FullPath(fixedPart);
        var composed = Spelling.Composed(path);
        bool Exists(string full) => wildcard < 0 ? File.Exists(full) : Directory.Exists(full);
        bool Reaches(string image) =>
            image.StartsWith(composed, StringComparison.OrdinalIgnoreCase) && (wildcard >= 0 || image.Length == composed.Length);

        if (images.Any(Reaches))
        {
            return null;
        }

        if (Exists(path))
        {
            return wildcard >= 0 || removesAny ? null
                : "The file is outside the default glob, or is not published. To process it, use Include in place of Update.";
        }

        return Directory.Exists(path) ? $"For the images in a folder, write '{pattern.TrimEnd('/')}/**'."
            : Exists(FullPath($"wwwroot/{fixedPart.TrimStart('/')}")) ? $"Write 'wwwroot/{pattern.TrimStart('/')}'."
            : "Give the path from the project's folder, or remove the line.";
    }

    private string FullPath(string path) => (folder ??= new(Path.GetDirectoryName(ProjectFile))).FullPathOf(path);
}
