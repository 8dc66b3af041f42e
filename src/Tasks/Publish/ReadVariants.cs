using AssetPipeline.Protocol;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>Returns the variants that the last build left unlisted, for a publish.</summary>
public sealed class ReadVariants : Microsoft.Build.Utilities.Task
{
    /// <summary>The full path of our folder under obj, ending in a separator.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>Files to serve that have a content hash in the name.</summary>
    [Output]
    public ITaskItem[] Variants { get; set; } = [];

    /// <inheritdoc />
    public override bool Execute()
    {
        var path = OutputDirectory + "record.txt";
        if (BuildRecord.Read(path, key: null, $"{OutputDirectory}wwwroot{Path.DirectorySeparatorChar}") is not { } record)
        {
            TaskProblems.NoRecord(path).LogAsError(Log);
            return false;
        }

        Variants = OutputItems.WebAssets(record, Reply.Variant, OutputItems.NeedsNoItem);
        return true;
    }
}
