using AssetPipeline.Protocol;

namespace AssetPipeline.Tasks;

/// <summary>Runs the worker unless its last result still holds, and returns that result as items.</summary>
public sealed partial class ProcessImages : WorkerTask
{
    /// <summary>Up to here, listing each variant costs a build no time that one would notice.</summary>
    private const int FewVariants = 1000;

    private string WebRoot => $"{OutputDirectory}wwwroot{Path.DirectorySeparatorChar}";

    private protected override IEnumerable<string[]> Run(WorkerLog log) => Build(log).Warnings;

    private BuildRecord Build(WorkerLog log)
    {
        var images = ImageItems.Read(Images, ProjectDirectory);
        foreach (var image in images.Where(image => image.Path is null))
        {
            log.Error(TaskProblems.NoPath(image.File));
        }

        var request = RequestText.Of(this, images.Where(image => image.Path is not null));
        if (OnlyLists)
        {
            File.WriteAllText(OutputDirectory + Request.ListFile, request, Line.Utf8);
            return new([], []);
        }

        var key = RecordKey.Of(request, Path.GetDirectoryName(Worker), FormatsDirectory);
        var recordPath = WorkingFile("record");
        if (!log.Failed && BuildRecord.Read(recordPath, key, WebRoot) is { } last)
        {
            // Both take a while with thousands of files, and the answer is usually that none has changed.
            var search = Task.Run(last.FindChangedFile);
            SetOutputs(last);
            var changed = search.Result;
            log.Detail(changed is null ? "The images are up to date." : $"'{changed}' has changed.");
            if (changed is null)
            {
                return last;
            }
        }

        Directory.CreateDirectory(OutputDirectory);
        File.Delete(recordPath);
        if (!DesignTime)
        {
            File.Delete(CompletionMarker);
        }

        var record = BuildRecord.Of(RunWorker(WorkingFile("request"), request, log), WebRoot);
        if (!log.Failed && !IsShard)
        {
            record.Write(recordPath, key);
        }

        SetOutputs(record);
        return record;
    }

    private void SetOutputs(BuildRecord record)
    {
        IsUnlisted = AllowsUnlisted && record.Files.Count(file => file.Reply[0] == Reply.Variant && OutputItems.NeedsNoItem(file)) > FewVariants;
        Variants = OutputItems.WebAssets(record, Reply.Variant, variant => !IsUnlisted || !OutputItems.NeedsNoItem(variant));
        FixedFiles = OutputItems.WebAssets(record, Reply.FixedFile);
        Copies = OutputItems.WebAssets(record, Reply.Copy);
        BuildFiles = OutputItems.BuildFiles(record);
        Inputs = DesignTime ? OutputItems.ExistingInputs(record) : [];
    }
}
