using AssetPipeline.Protocol;
using AssetPipeline.Tasks.Usage;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace AssetPipeline.Tasks;

/// <summary>
/// Finds the images that no source names. The worker hears only of the answer, so an edit that leaves it as it was starts no worker.
/// </summary>
public sealed partial class FindUnusedImages : Microsoft.Build.Utilities.Task
{
    private const string LibraryMessage = "AssetPipeline: other projects may name this one's images, so all of them get variants. "
        + "Set AssetPipelineUsedBy to those projects' folders, or to . if there are none.";

    private const string UnreachableMessage = "AssetPipeline: no code uses the members, the components or the tag helpers, "
        + "so pages fetch only the images' own URLs and need no variants.";

    private const string Advice = "AssetPipeline: no page of this site can fetch a variant, and making them takes much of the build. "
        + "Add <AssetPipelineVariants>Used</AssetPipelineVariants> to the project to leave them out, or All to keep them.";

    private string ProjectDirectory => Path.GetDirectoryName(ProjectFile);

    /// <inheritdoc />
    public override bool Execute()
    {
        if (OnlyAdvises && !(IsRoot && IsLightened))
        {
            return true;
        }

        var log = new WorkerLog(Log, designTime: false);
        var project = new ProjectFolder(ProjectDirectory);
        foreach (var missing in UsedBy.Where(folder => !Directory.Exists(project.FullPathOf(folder))))
        {
            log.Error(TaskProblems.NoUsingFolder(ProjectFile, missing));
        }

        try
        {
            if (!IsRoot && UsedBy.Length == 0)
            {
                log.Show(LibraryMessage);
            }
            else if (!log.Failed)
            {
                Unused = [.. Find(project, log).Select(path => new TaskItem(MSBuildText.Escape(path)))];
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Advice is not worth a failed build.
            if (!OnlyAdvises)
            {
                log.Error(TaskProblems.FileAccess(e.Message));
            }
        }

        return !Log.HasLoggedErrors;
    }

    /// <summary>The worker reports any other value.</summary>
    private bool IsLightened => Lighten.Trim().ToUpperInvariant() is "TRUE" or "YES" or "ON";

    private static bool IsStatic(ITaskItem item) => item.GetMetadata("Static").Trim().Equals("true", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Find(ProjectFolder project, WorkerLog log)
    {
        // Data names a downloaded image by its URL, so it always counts as used.
        var images = ImageItems.Read(Images.Where(image => !ImageItems.IsDownloaded(image)), ProjectDirectory)
            .Where(image => image.Path is not null)
            .Select(image => new NamedImage(image.Path!, image.Metadata.TryGetValue("Name", out var name) ? name.Trim() : ""))
            .ToList();

        // The names may not have been chosen yet, so every one that the class could get counts.
        string[] classNames = [.. DefaultNames.Classes.Append(ClassName.Trim()).Where(name => name.Length > 0).Distinct()];
        var hasStylesheet = Stylesheet.Trim().Length > 0;
        var search = new ImageSearch(images, classNames, hasStylesheet);
        var sought = Line.Join([.. images.SelectMany(image => new[] { image.Path, image.Name }), .. classNames, $"{hasStylesheet}"]);
        var key = RecordKey.Of(sought, Path.GetDirectoryName(typeof(FindUnusedImages).Assembly.Location));

        var referenced = ReferencedProjects.Select(reference => Path.GetDirectoryName(project.FullPathOf(reference)));
        var folders = referenced.Concat(UsedBy.Select(project.FullPathOf)).Append(ProjectDirectory);
        var items = ProjectFiles.Select(item => item.ItemSpec).Where(SourceFiles.IsText).Select(project.FullPathOf);
        var sources = SourceFiles.Find(folders, items);
        var (mentions, filesRead) = MentionRecord.Update(RecordFile, key, sources, search.MentionsInFile);
        var imports = Usings.Where(item => item.GetMetadata("Alias").Length > 0 || IsStatic(item))
            .Select(item => MemberMentions.OfImport(item.GetMetadata("Alias"), item.ItemSpec));

        log.Detail($"Looked for images in {sources.Count} sources, and read {filesRead} of them.");
        var uses = mentions.Concat(imports).Distinct().ToList();

        // Only under Lighten, where a reader that we cannot see, such as one in a package, still gets a light file.
        if (IsLightened && !search.ReachesVariants(uses))
        {
            log.Show(OnlyAdvises ? Advice : UnreachableMessage);
            uses.Clear();
        }

        return OnlyAdvises ? [] : search.Unused(uses);
    }
}
