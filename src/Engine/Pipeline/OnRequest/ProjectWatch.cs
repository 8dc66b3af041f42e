using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>
/// Keeps the list of a project's images up to date. Only MSBuild knows whether a new file is published and what an Update says of
/// it, a watermark above all, so nothing is answered until it has been asked.
/// </summary>
internal sealed class ProjectWatch
{
    private readonly bool _isLightened;
    private readonly NewFiles _files;
    private readonly Func<IReadOnlyList<ImageItem>> _listAgain;
    private readonly Action<Diagnostic> _report;
    private readonly object _gate = new();
    private BuildRequest _request;
    private Task<LiveProject> _look;

    public ProjectWatch(
        BuildRequest request, bool isLightened, DateTime listedAt, Func<IReadOnlyList<ImageItem>> listAgain, Action<Diagnostic> report)
    {
        (_request, _isLightened, _listAgain, _report) = (request, isLightened, listAgain, report);
        _files = new(Path.Combine(request.ProjectDirectory, "wwwroot"), [.. request.Images.Select(image => image.File)], listedAt);
        _look = Task.FromResult(Last = new(request, isLightened));
    }

    public LiveProject Last { get; private set; }

    /// <summary>Looks finish in the order in which they were asked for, which keeps the order of the browser's requests.</summary>
    public Task<LiveProject> LookAsync()
    {
        lock (_gate)
        {
            return _look = _look.ContinueWith(
                _ => Look(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        }
    }

    private LiveProject Look()
    {
        var change = _files.Look();
        if (change == NewFiles.Change.Added)
        {
            AddNewImages();
        }

        var isSame = change == NewFiles.Change.None
            || Last.Existing.Select(asset => asset.Job.File.Path).ToHashSet()
                .SetEquals(_request.Images.Select(image => image.File).Where(File.Exists));
        return isSame ? Last : Last = new(_request, _isLightened);
    }

    /// <summary>Known images keep the build's items, which the project's own targets may have changed.</summary>
    private void AddNewImages()
    {
        try
        {
            var added = _listAgain().ExceptBy(_request.Images.Select(image => image.Path), image => image.Path).ToList();

            // A file that was renamed only in case would count as a second image of that path.
            var addedPaths = added.Select(image => image.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
            var kept = _request.Images.Where(image => !addedPaths.Contains(image.Path));
            _request = _request with { Images = [.. kept, .. added] };
        }
        catch (DiagnosticException e)
        {
            _report(e.Diagnostic);
        }
    }
}
