using System.Globalization;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using static AssetPipeline.Tasks.MSBuildText;

namespace AssetPipeline.Tasks;

/// <summary>Turns recorded files into MSBuild items.</summary>
internal static class OutputItems
{
    /// <summary>With everything that the static web assets SDK would otherwise open each file to learn.</summary>
    public static ITaskItem[] WebAssets(BuildRecord record, string verb, Func<RecordedFile, bool>? only = null) =>
        [.. record.Files.Where(file => file.Reply[0] == verb && only?.Invoke(file) != false).Select(WebAsset)];

    /// <summary>It is in the shared folder, and is neither to be copied to bin nor, like an SVG, compressed.</summary>
    public static bool NeedsNoItem(RecordedFile variant) =>
        variant.Reply[1].StartsWith(ServedNames.VariantFolder + "/", StringComparison.Ordinal) && variant.Reply[4] is "" or "Never"
        && !variant.Reply[1].EndsWith(".svg", StringComparison.Ordinal);

    public static ITaskItem[] BuildFiles(BuildRecord record) =>
        [.. record.Files.Where(file => file.Reply[0] == Reply.BuildFile).Select(file => new TaskItem(Escape(file.FullPath)))];

    public static ITaskItem[] ExistingInputs(BuildRecord record) =>
    [
        .. from file in record.Files
           where file.Reply[0] == Reply.Input && file.Stamp.Length >= 0
           select new TaskItem(Escape(file.FullPath)),
    ];

    private static ITaskItem WebAsset(RecordedFile file) => new TaskItem(Escape(file.FullPath), new Dictionary<string, string>(6)
    {
        ["RelativePath"] = Escape(file.Reply[1]),
        ["Fingerprint"] = file.Reply[2],
        ["Integrity"] = file.Reply[3],
        ["CopyToOutputDirectory"] = file.Reply[4],
        ["FileLength"] = Line.Field(file.Stamp.Length),
        ["LastWriteTime"] = new DateTime(file.Stamp.Ticks, DateTimeKind.Utc).ToString("r", CultureInfo.InvariantCulture),
    });
}
