using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Pipeline.Scheduling;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>Runs work on one image at a time on the shared threads: what holds up a page first, then files in the order asked.</summary>
internal sealed class ImageRunner : IDisposable
{
    private readonly OptionValues _project;
    private readonly string _projectDirectory;
    private readonly WorkQueue _queue;
    private readonly ImageCache _cache;
    private readonly Action<Diagnostic> _report;
    private readonly Func<string, int> _crashes = CrashJournal.Inherited.CrashCounts();
    private readonly SemaphoreSlim _suspects = new(1);
    private int _forPages = int.MinValue;
    private int _forFiles;

    public ImageRunner(BuildRequest request, OptionValues project, Action<Diagnostic> report)
    {
        (_project, _projectDirectory, _report) = (project, request.ProjectDirectory, report);
        Threads = project.Get(ProjectOptions.Workers) ?? Environment.ProcessorCount;
        _queue = new(Threads, project.Get(ProjectOptions.ImageTimeout), CancellationToken.None);
        _cache = ImageCache.Open(project, request.ProjectDirectory, Path.Combine(request.OutputDirectory, "cache"));
    }

    public int Threads { get; }

    /// <exception cref="DiagnosticException">Whatever went wrong, with the image as its file.</exception>
    public async Task<T> RunAsync<T>(Asset asset, bool holdsUpPage, Func<OpenImage, Task<T>> step, CancellationToken cancellation)
    {
        var order = holdsUpPage ? Interlocked.Increment(ref _forPages) : Interlocked.Increment(ref _forFiles);
        var work = new ImageWork(_queue, order) { Cancellation = cancellation };

        // With the file's date, so that one which crashed the worker gets another chance once it is saved again.
        var name = $"{asset.Job.File}";
        var crashes = _crashes(name);
        if (crashes > 0)
        {
            await _suspects.WaitAsync(cancellation);
        }

        try
        {
            return crashes > 1 ? throw new DiagnosticException(PipelineProblems.Crashed()) : await RunAsync(asset, name, work, step);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            throw new DiagnosticException(asset.Locate(ImageFailure.Describe(e)), e);
        }
        finally
        {
            if (crashes > 0)
            {
                _suspects.Release();
            }
        }
    }

    /// <summary>Prunes the cache.</summary>
    public void Dispose()
    {
        _queue.Dispose();
        _cache.Finish().ToList().ForEach(_report);
        _cache.Dispose();
        _suspects.Dispose();
    }

    private async Task<T> RunAsync<T>(Asset asset, string name, ImageWork work, Func<OpenImage, Task<T>> step)
    {
        try
        {
            var image = await work.Run(() =>
            {
                CrashJournal.Inherited.Begin(name);
                return new OpenImage(ImageProcessor.Open(asset.Job.File, _project), work, _project, new(_projectDirectory), _cache);
            });
            using var hold = work.Holding(image.Decoded);
            var result = await step(image);
            image.Warnings.Select(asset.Locate).ToList().ForEach(_report);
            return result;
        }
        finally
        {
            CrashJournal.Inherited.End(name);
        }
    }
}
