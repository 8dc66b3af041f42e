using System.Reflection;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>Writes down the files that the project's settings come from, so that a running worker can tell when to list them again.</summary>
public sealed class ListProjectFiles : Microsoft.Build.Utilities.Task
{
    /// <summary>Imported as soon as they exist.</summary>
    private static readonly string[] OptionalImports = ["ImageSizes.props", "Directory.Build.props", "Directory.Build.targets"];

    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The full path of our folder under obj, ending in a separator.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>Other files that items or settings are read from.</summary>
    public ITaskItem[] Lists { get; set; } = [];

    /// <summary>The folders whose imports nobody edits: the SDK's, the packages' and obj.</summary>
    public string[] FixedFolders { get; set; } = [];

    /// <summary>When MSBuild read the project, in UTC ticks.</summary>
    public long EvaluatedAt { get; set; }

    /// <inheritdoc />
    public override bool Execute()
    {
        try
        {
            var folder = new ProjectFolder(Path.GetDirectoryName(ProjectFile));
            var lists = Lists.Select(folder.FullPathOf).SelectMany(list => FoldersOf(list).Prepend(list));
            var files = Imports().Concat(lists).Distinct();
            File.WriteAllLines(OutputDirectory + Request.ListInputs, files.Select(AsEvaluated).Select(LineOf), Line.Utf8);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            new WorkerLog(Log, false).Error(TaskProblems.FileAccess(e.Message));
        }

        return !Log.HasLoggedErrors;
    }

    private static string LineOf(FileStamp file) => Line.Join(file.Path, Line.Field(file.Length), Line.Field(file.Ticks));

    /// <summary>Its own and those above it in the project, where a glob can meet a new subfolder.</summary>
    private IEnumerable<string> FoldersOf(string file)
    {
        var inProject = Path.GetDirectoryName(ProjectFile) + Path.DirectorySeparatorChar;
        var folder = Path.GetDirectoryName(file);
        do
        {
            yield return folder;
            folder = Path.GetDirectoryName(folder);
        }
        while (folder is not null && folder.StartsWith(inProject, StringComparison.Ordinal));
    }

    /// <summary>A file that was saved while the build ran gets a stamp that does not hold.</summary>
    private FileStamp AsEvaluated(string path) =>
        FileStamp.OfFileOrFolder(path) is var now && now.Ticks > EvaluatedAt && now.Ticks <= DateTime.UtcNow.Ticks ? FileStamp.Missing(path) : now;

    /// <summary>They are remembered for as long as none of them changes, because finding them evaluates the project again.</summary>
    private IEnumerable<string> Imports()
    {
        var properties = BuildEngine6.GetGlobalProperties().ToDictionary(property => property.Key, property => property.Value);
        var key = RecordKey.Of(Line.Join(properties.Select(property => $"{property}").OrderBy(text => text, StringComparer.Ordinal)));
        var recordPath = OutputDirectory + "imports.txt";
        var record = BuildRecord.Read(recordPath, key, webRoot: "");
        if (record is null || record.FindChangedFile() is not null)
        {
            var fixedFolders = FixedFolders.Select(Path.GetFullPath).ToList();
            var imports = Evaluate(properties).Where(file => !fixedFolders.Exists(folder => file.StartsWith(folder, StringComparison.Ordinal)));
            var optional = OptionalImports.Select(name => Path.Combine(Path.GetDirectoryName(ProjectFile), name));
            record = BuildRecord.Of([.. imports.Concat(optional).Append(ProjectFile).Select(file => new[] { Reply.BuildFile, file })], webRoot: "");
            record.Write(recordPath, key);
        }

        return record.Files.Select(file => file.FullPath);
    }

    /// <summary>These are public types of MSBuild, called by name because its package has no form that both of our hosts can load.</summary>
    private IEnumerable<string> Evaluate(Dictionary<string, string> properties)
    {
        static Type TypeOf(string name) => Type.GetType($"Microsoft.Build.{name}, Microsoft.Build", throwOnError: true);
        try
        {
            using var collection = (IDisposable)Activator.CreateInstance(TypeOf("Evaluation.ProjectCollection"));
            var project = Activator.CreateInstance(TypeOf("Execution.ProjectInstance"), ProjectFile, properties, null, collection);
            return (IEnumerable<string>)project.GetType().GetProperty("ImportPaths").GetValue(project);
        }
        catch (TargetInvocationException e)
        {
            // The project was saved with a mistake just now, which the next listing reports.
            Log.LogMessage(MessageImportance.Low, "{0}", e.InnerException);
            return [];
        }
    }
}
