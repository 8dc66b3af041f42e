using System.Text.RegularExpressions;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>
/// Deletes what an earlier publish left behind, because the SDK never does: variants that are no longer current, which may
/// lack a watermark added since, and originals that are now dropped.
/// </summary>
public sealed class PrunePublishFolder : Microsoft.Build.Utilities.Task
{
    private static readonly Regex HashedName = new(@"[.-][0-9a-f]{8,}[.-]");
    private static readonly string[] Compressions = ["", ".gz", ".br"];

    /// <summary>The ImageAsset items.</summary>
    public ITaskItem[] Images { get; set; } = [];

    /// <summary>The static web assets being published, those of referenced projects and packages too.</summary>
    public ITaskItem[] Assets { get; set; } = [];

    /// <summary>The full path of the project's folder.</summary>
    [Required]
    public string ProjectDirectory { get; set; } = "";

    /// <summary>The full path of our folder under obj, ending in a separator.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The full path of the published folder that stands for the project's wwwroot, ending in a separator.</summary>
    [Required]
    public string PublishedWebRoot { get; set; } = "";

    /// <inheritdoc />
    public override bool Execute()
    {
        // `dotnet publish -o .` makes the source folder the published one.
        var sourceWebRoot = Path.Combine(ProjectDirectory, "wwwroot") + Path.DirectorySeparatorChar;
        if (!Directory.Exists(PublishedWebRoot) || PublishedWebRoot.StartsWith(sourceWebRoot, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        try
        {
            foreach (var file in StaleVariants().Concat(DroppedOriginals()).Where(File.Exists).ToList())
            {
                Log.LogMessage(MessageImportance.Low, "Deleting '{0}', which an earlier publish left.", file);
                File.Delete(file);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            TaskProblems.FileAccess(e.Message).LogAsError(Log);
        }

        return !Log.HasLoggedErrors;
    }

    private static string[] Folders(string parent, string pattern) =>
        Directory.Exists(parent) ? Directory.GetDirectories(parent, pattern) : [];

    private IEnumerable<string> StaleVariants()
    {
        var current = new HashSet<string>(Assets.Select(asset => Path.GetFileName(asset.ItemSpec)));
        return Folders(PublishedWebRoot + "_content", "*").Append(PublishedWebRoot)
            .SelectMany(root => Folders(root, DefaultNames.VariantFolder).Concat(Folders(root, DefaultNames.VariantFolder + "-*")))
            .SelectMany(folder => Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            .Where(file => HashedName.IsMatch(Path.GetFileName(file)) && !current.Contains(Path.GetFileName(file)));
    }

    private IEnumerable<string> DroppedOriginals() =>
        from image in ImageItems.Read(Images, ProjectDirectory)
        where image.Path is not null && !File.Exists(Path.Combine(OutputDirectory, "wwwroot", image.Path))
        let published = Path.GetFullPath(PublishedWebRoot + image.Path)
        where published.StartsWith(PublishedWebRoot, StringComparison.Ordinal)
        where !string.Equals(published, image.File, StringComparison.OrdinalIgnoreCase)
        from compression in Compressions
        select published + compression;
}
