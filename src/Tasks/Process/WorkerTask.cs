using System.ComponentModel;
using AssetPipeline.Protocol;
using Microsoft.Build.Framework;

namespace AssetPipeline.Tasks;

/// <summary>A task that may start the worker.</summary>
public abstract class WorkerTask : Microsoft.Build.Utilities.Task, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The full path of our folder under obj, ending in a separator.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>The full path of the worker's assembly.</summary>
    [Required]
    public string Worker { get; set; } = "";

    /// <summary>The folder of AssetPipeline.Formats, when that is referenced.</summary>
    public string FormatsDirectory { get; set; } = "";

    /// <summary>NuGet's package folders, which hold the native libraries.</summary>
    public string[] PackageFolders { get; set; } = [];

    /// <summary>The project.assets.json that restore wrote.</summary>
    public string AssetsFile { get; set; } = "";

    /// <summary>DOTNET_HOST_PATH.</summary>
    public string HostPath { get; set; } = "";

    /// <summary>The folder in which the SDK's dotnet program is installed.</summary>
    public string NetCoreRoot { get; set; } = "";

    /// <summary>Whether this is an editor's build, which reports no problems and asks only for the C# file.</summary>
    public bool DesignTime { get; set; }

    /// <inheritdoc />
    public override bool Execute()
    {
        var log = new WorkerLog(Log, DesignTime);
        try
        {
            log.Warnings(Run(log));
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
    public void Dispose()
    {
        cancellation.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Returns the worker's warnings.</summary>
    private protected abstract IEnumerable<string[]> Run(WorkerLog log);

    // An editor's design-time build can run beside a real one, so each has files of its own.
    private protected string WorkingFile(string name) => $"{OutputDirectory}{name}{(DesignTime ? ".design" : "")}.txt";

    /// <summary>Returns the lines that name files, and the warnings.</summary>
    private protected List<string[]> RunWorker(string requestFile, string request, WorkerLog log)
    {
        Directory.CreateDirectory(OutputDirectory);
        File.WriteAllText(requestFile, request, Line.Utf8);
        var host = DotnetHost.Find(HostPath, NetCoreRoot);
        log.Detail($"Starting the image worker: {host} exec {Worker} build {requestFile}");
        List<string[]> replies = [];
        try
        {
            using var worker = new WorkerProcess(host, Worker, requestFile);
            var done = false;
            for (; worker.HasMoreOutput; log.ShowProgressWhenDue())
            {
                switch (worker.ReadLine(cancellation.Token) is { } line ? Line.Split(line) : null)
                {
                    case [Reply.Done]:
                        done = true;
                        break;
                    case ([Reply.Warning or Reply.Input, _, _, _] or [Reply.BuildFile, _]
                        or [Reply.Variant or Reply.FixedFile or Reply.Copy or Reply.Remote, _, _, _, _]) and var reply:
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
}
