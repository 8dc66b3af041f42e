using System.Text.RegularExpressions;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using static AssetPipeline.Tasks.MSBuildText;

namespace AssetPipeline.Tasks;

/// <summary>Has the worker fetch the remote images unless its last result still holds, and returns them as ImageAsset items.</summary>
public sealed class FetchRemoteImages : WorkerTask
{
    /// <summary>What only the download needs. A URL may be signed, so it goes no further.</summary>
    private static readonly string[] OwnMetadata = ["Url", "Prefix", "LinkBase", "HeaderVariable"];

    /// <summary>The RemoteImage items.</summary>
    public ITaskItem[] Named { get; set; } = [];

    /// <summary>The RemoteImageList items.</summary>
    public ITaskItem[] Lists { get; set; } = [];

    /// <summary>One item for each AssetPipeline property, with its Value as metadata.</summary>
    public ITaskItem[] Properties { get; set; } = [];

    /// <summary>The full path of the project file.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>The full path of a file that all of the project's frameworks and configurations share.</summary>
    [Required]
    public string TurnFile { get; set; } = "";

    /// <summary>RestoreLockedMode.</summary>
    public bool IsLocked { get; set; }

    /// <summary>Whether the last build's images are wanted, whatever has changed since.</summary>
    public bool ReusesLast { get; set; }

    /// <summary>The ImageAsset items to add.</summary>
    [Output]
    public ITaskItem[] Images { get; set; } = [];

    private ITaskItem[] Items => field ??= [.. Named, .. Lists];

    private protected override IEnumerable<string[]> Run(WorkerLog log)
    {
        var request = string.Join("\n", RequestLines());
        var key = RecordKey.Of(request, Path.GetDirectoryName(Worker));
        var recordPath = WorkingFile("remote-record");
        var record = BuildRecord.Read(recordPath, ReusesLast ? null : key, webRoot: "");
        if (!ReusesLast && (record is null || record.FindChangedFile() is not null))
        {
            Directory.CreateDirectory(OutputDirectory);
            File.Delete(recordPath);
            record = BuildRecord.Of(RunWorker(WorkingFile("remote-request"), request, log), webRoot: "");
            if (log.Failed)
            {
                return record.Warnings;
            }

            record.Write(recordPath, key);
        }

        var files = record?.Files.Select(file => file.Reply).Where(reply => reply[0] == Reply.Remote && Line.Number(reply[3]) < Items.Length);
        Images = ImagesOf([.. files ?? []]);
        return ReusesLast ? [] : record!.Warnings;
    }

    private static IEnumerable<KeyValuePair<string, string>> MetadataOf(ITaskItem item) =>
        item.CloneCustomMetadata().Keys.Cast<string>().OrderBy(name => name, StringComparer.Ordinal)
            .Select(name => new KeyValuePair<string, string>(name, ValueOf(item, name)));

    /// <summary>
    /// MSBuild would turn a pasted URL's %2F into a slash, which names another file. So a URL loses only the escapes that MSBuild
    /// itself makes of a percent sign and of its separators, which are in lower case.
    /// </summary>
    private static string ValueOf(ITaskItem item, string name) => name.ToUpperInvariant() is "URL" or "PREFIX"
        ? Regex.Replace(
            ((ITaskItem2)item).GetMetadataValueEscaped(name), "%(25(?=[0-9a-fA-F]{2})|2a|3b|3f)", code => Uri.UnescapeDataString(code.Value))
        : item.GetMetadata(name);

    private static string LineOf(string verb, string include, ITaskItem item) =>
        Line.Join([verb, include, .. MetadataOf(item).SelectMany(pair => new[] { pair.Key, pair.Value })]);

    private IEnumerable<string> RequestLines()
    {
        var folder = new ProjectFolder(Path.GetDirectoryName(ProjectFile));
        return
        [
            Line.Join(Request.Fetch, ProjectFile, TurnFile, IsLocked.ToString()),
            Line.Join(Request.OutputDirectory, OutputDirectory),
            Line.Join(Request.DesignTime, DesignTime.ToString()),
            .. RequestText.Libraries(this),
            .. Properties.Select(property => Line.Join(Request.Property, property.ItemSpec, property.GetMetadata("Value"))),
            .. Named.Select(item => LineOf(Request.RemoteImage, item.ItemSpec, item)),
            .. Lists.Select(item => LineOf(Request.RemoteList, folder.FullPathOf(item), item)),
        ];
    }

    /// <summary>Each gets what the project says of a file at its path in wwwroot, and then its own item's metadata.</summary>
    private ITaskItem[] ImagesOf(List<string[]> replies)
    {
        var paths = replies.ConvertAll(reply => $"wwwroot/{reply[2]}");
        var updated = paths.Count == 0 ? null : ItemProbe.Evaluate(BuildEngine, ProjectFile, WorkingFile("remote-probe"), paths);
        return [.. replies.Select(reply =>
        {
            ITaskItem2 image = new TaskItem(Escape(reply[1]));
            var ofPath = updated?[$"wwwroot/{reply[2]}"] is { } probe ? MetadataOf(probe).Where(pair => pair.Key != ItemProbe.Id) : [];
            var own = MetadataOf(Items[Line.Number(reply[3])]).Where(pair => !OwnMetadata.Contains(pair.Key, StringComparer.OrdinalIgnoreCase));
            foreach (var pair in ofPath.Concat(own))
            {
                image.SetMetadataValueLiteral(pair.Key, pair.Value);
            }

            image.SetMetadataValueLiteral("Link", $"wwwroot/{reply[2]}");
            image.SetMetadataValueLiteral(ServedNames.UrlKeyMetadata, reply[4]);
            return image;
        })];
    }
}
