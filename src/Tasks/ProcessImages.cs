using System.ComponentModel;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>Runs the worker unless its last result still holds, and returns that result as items.</summary>
public sealed partial class ProcessImages : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    private string WebRoot => $"{OutputDirectory}wwwroot{Path.DirectorySeparatorChar}";

    /// <inheritdoc />
    public override bool Execute()
    {
        var log = new WorkerLog(Log, DesignTime);
        try
        {
            log.Warnings(Build(log).Warnings);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            log.Error(TaskProblems.FileAccess(e.Message));
        }

        return !Log.HasLoggedErrors;
    }

    /// <inheritdoc />
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc />
    public void Dispose() => cancellation.Dispose();

    private BuildRecord Build(WorkerLog log)
    {
        var images = ImageItems.Read(Images, ProjectDirectory);
        foreach (var image in images.Where(image => image.Path is null))
        {
            log.Error(TaskProblems.NoPath(image.File));
        }

        var request = RequestText.Of(this, images.Where(image => image.Path is not null));
        var key = BuildRecord.KeyOf(request, Path.GetDirectoryName(Worker), FormatsDirectory);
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

        File.WriteAllText(WorkingFile("request"), request, Line.Utf8);
        var record = BuildRecord.Of(RunWorker(log), WebRoot);
        if (!log.Failed && !IsShard)
        {
            record.Write(recordPath, key);
        }

        SetOutputs(record);
        return record;
    }

    private void SetOutputs(BuildRecord record)
    {
        Variants = OutputItems.WebAssets(record, Reply.Variant);
        FixedFiles = OutputItems.WebAssets(record, Reply.FixedFile);
        BuildFiles = OutputItems.BuildFiles(record);
    }

    /// <summary>Returns the lines that name files, and the warnings.</summary>
    private List<string[]> RunWorker(WorkerLog log)
    {
        var host = DotnetHost.Find(HostPath, NetCoreRoot);
        log.Detail($"Starting the image worker: {host} exec {Worker} build {WorkingFile("request")}");
        List<string[]> replies = [];
        try
        {
            using var worker = new WorkerProcess(host, Worker, WorkingFile("request"));
            var done = false;
            for (; worker.HasMoreOutput; log.ShowProgressWhenDue())
            {
                switch (worker.ReadLine(cancellation.Token) is { } line ? Line.Split(line) : null)
                {
                    case [Reply.Done]:
                        done = true;
                        break;
                    case ([Reply.Warning or Reply.Input or Reply.Variant or Reply.FixedFile, _, _, _]
                        or [Reply.BuildFile, _]) and var reply:
                        replies.Add(reply);
                        break;
                    case { } reply when !log.TryWrite(reply):
                        log.Detail(string.Join(" ", reply));
                        break;
                }
            }

            var (exitCode, errorOutput) = worker.WaitForExit();
            cancellation.Token.ThrowIfCancellationRequested();
            log.Detail($"The image worker ended with exit code {exitCode}. {errorOutput}");
            if (!log.Failed && (!done || exitCode != 0))
            {
                log.Error(TaskProblems.WorkerEnded(exitCode, errorOutput));
            }
        }
        catch (Win32Exception e)
        {
            log.Error(TaskProblems.WorkerNotStarted(host, e.Message));
        }

        return replies;
    }

    // An editor's design-time build can run beside a real one, so each has files of its own.
    private string WorkingFile(string name) => $"{OutputDirectory}{name}{(DesignTime ? ".design" : "")}.txt";
}
