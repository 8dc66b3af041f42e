using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Scheduling;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Processes many images, with no more of them in memory than there are threads. One failure does not stop the rest.</summary>
internal sealed class Batch(OptionValues project, InputFiles files, ImageCache cache, IBuildLog log)
{
    private static CrashJournal Journal => CrashJournal.Inherited;

    /// <param name="jobs">In any order.</param>
    /// <param name="finished">Called on any thread, also side by side; what it throws fails that image.</param>
    /// <param name="failed">Likewise.</param>
    /// <param name="cancellation">Stops the batch without waiting for native code.</param>
    public void Run(IReadOnlyList<ImageJob> jobs, Action<ImageJob, ProcessedImage> finished,
        Action<ImageJob, Diagnostic> failed, CancellationToken cancellation)
    {
        Libvips.Start();
        var threads = project.Get(ProjectOptions.Workers) ?? Environment.ProcessorCount;
        using var queue = new WorkQueue(threads, project.Get(ProjectOptions.ImageTimeout), cancellation);
        var processor = new ImageProcessor(project, files, cache);
        var crashes = Journal.CrashCounts();
        var (started, done, progress) = (0, 0, new object());

        async ValueTask Process(ImageJob job, CancellationToken _)
        {
            try
            {
                if (await ProcessAsync(processor, job, new(queue, Interlocked.Increment(ref started)), crashes(job.File.Path)) is { } image)
                {
                    finished(job, image);
                }
            }
            catch (Exception e) when (!cancellation.IsCancellationRequested)
            {
                lock (progress)
                {
                    log.Detail($"{job.File.Path}: {e}");
                }

                failed(job, ImageFailure.Describe(e));
            }

            lock (progress)
            {
                log.Progress(++done, jobs.Count);
            }
        }

        // The heaviest go first, so that the last to finish is a short one.
        var byCrash = jobs.OrderByDescending(job => job.File.Length).ToLookup(job => crashes(job.File.Path) > 0);
        log.Progress(0, jobs.Count);
        foreach (var (group, atOnce) in new[] { (byCrash[true], 1), (byCrash[false], threads) })
        {
            Parallel.ForEachAsync(group, new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation }, Process)
                .WaitAsync(cancellation).GetAwaiter().GetResult();
        }
    }

    private static async Task<ProcessedImage?> ProcessAsync(ImageProcessor processor, ImageJob job, ImageWork work, int crashes)
    {
        if (crashes > 1)
        {
            throw new DiagnosticException(PipelineProblems.Crashed());
        }

        Journal.Begin(job.File.Path);
        try
        {
            return await processor.ProcessAsync(job, work);
        }
        finally
        {
            Journal.End(job.File.Path);
        }
    }
}
