using System.Collections.Concurrent;
using System.Text;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>Answers a running application's questions about one project's images. It makes only what their plans list.</summary>
internal sealed class ImageService : IDisposable
{
    private readonly BuildRequest _request;
    private readonly string? _stylesheet;
    private readonly ProjectWatch _watch;
    private readonly ConcurrentDictionary<string, Lazy<ImageRequests>> _runners = new();
    private readonly Action<Diagnostic> _report;
    private readonly ConcurrentDictionary<string, KnownPlan> _plans = new();
    private readonly ConcurrentDictionary<Diagnostic, bool> _warned = new();
    private int? _lastDescribed;

    /// <param name="request">As the build wrote it.</param>
    /// <param name="watch">Follows the project since.</param>
    /// <param name="report">Called on any thread.</param>
    public ImageService(BuildRequest request, ProjectWatch watch, Action<Diagnostic> report)
    {
        (_request, _watch, _report) = (request, watch, report);
        _stylesheet = ProjectPaths.Stylesheet(watch.Last.Options, request.ProjectDirectory, []);
    }

    private delegate Task<(byte[]? Bytes, ImageFormat Format)> FileMaker(OpenImage image);

    public async Task<LiveProject> ListAsync() => await _watch.LookAsync();

    /// <summary>The image's catalog line, or the error in the settings that would have failed a build.</summary>
    public async Task<(string? Line, Diagnostic? Error)> DescribeAsync(string path)
    {
        var project = _watch.Last;
        if (project.At(path) is not { } asset)
        {
            return (null, OnRequestProblems.NoLongerListed(path));
        }

        if (project.ErrorOf(asset) is { } error)
        {
            return (null, error);
        }

        var plan = PlanAsync(asset);
        PlanAhead(project, asset);
        return (CatalogText.Line((await plan).Result, type: 0), null);
    }

    /// <summary>Null for a URL that the site is to serve by itself.</summary>
    public async Task<FileAnswer?> FileAsync(string urlPath, CancellationToken cancellation)
    {
        var project = await _watch.LookAsync();
        bool IsAt(string? path) => path is not null && urlPath.EndsWith($"/{_request.UrlBase}{path}", StringComparison.OrdinalIgnoreCase);

        if (project.RefusalAt(urlPath) is { } refusal)
        {
            return refusal;
        }

        foreach (var asset in project.WithVariant(urlPath))
        {
            if ((await PlanAsync(asset)) is var plan && plan.Makers.Keys.FirstOrDefault(IsAt) is { } path)
            {
                return await MakeVariantAsync(asset, plan, path, path, cancellation);
            }
        }

        if (project.WithOwnUrl(urlPath) is { } owner)
        {
            return await MakeOwnAsync(owner.AsItIsNow(), cancellation);
        }

        if (IsAt(AssetList.FaviconPath) && project.Existing.FirstOrDefault(asset => asset.GivesFavicon) is { } icon)
        {
            var plan = await PlanAsync(icon);
            var variant = plan.Result.Presets.First(preset => preset.Preset == PresetTable.Favicon).Variants[^1];
            return await MakeVariantAsync(icon, plan, variant.File.Path, AssetList.FaviconPath, cancellation);
        }

        return IsAt(_stylesheet) ? await MakeStylesheetAsync(project, _stylesheet!) : null;
    }

    public void Dispose() => _runners.Values.ToList().ForEach(runner => runner.Value.Dispose());

    /// <summary>Changed properties get a runner of their own, so that the work in hand can end on the old one.</summary>
    private ImageRequests RunnerOf(LiveProject project) =>
        _runners.GetOrAdd(project.OptionsText, _ => new(() => new(_request, project.Options, WarnOnce))).Value;

    private Task<PlannedImage> PlanAsync(Asset asset)
    {
        var (project, now) = (_watch.Last, asset.AsItIsNow());
        var fresh = new KnownPlan(now.Fingerprint($"{project.OptionsText}{project.ErrorOf(asset)}"), new(() => MakePlanAsync(project, now)));
        return _plans.AddOrUpdate(asset.Path, fresh, (_, known) => known.Fingerprint == fresh.Fingerprint ? known : fresh).Plan.Value;
    }

    /// <summary>A page asks for a folder's images one after another, so the other cores start on those that come next.</summary>
    private void PlanAhead(LiveProject project, Asset asset)
    {
        var position = project.PositionOf(asset);
        if (position is { } here && here == _lastDescribed + 1)
        {
            project.Existing.Skip(here + 1).Take(RunnerOf(project).Threads).ToList().ForEach(next => _ = PlanAsync(next));
        }

        _lastDescribed = position;
    }

    private async Task<PlannedImage> MakePlanAsync(LiveProject project, Asset asset)
    {
        var isLightened = project.Options.Get(ProjectOptions.Lighten);
        try
        {
            return await RunAsync(asset, holdsUpPage: true, new ImagePlanner(asset, _request, isLightened).PlanAsync, default);
        }
        catch (DiagnosticException e)
        {
            Report(e.Diagnostic);
            return new ImagePlanner(asset, _request, isLightened).Failed(e.Diagnostic);
        }
    }

    private Task<T> RunAsync<T>(Asset asset, bool holdsUpPage, Func<OpenImage, Task<T>> step, CancellationToken cancellation) =>
        _watch.Last.ErrorOf(asset) is { } error
            ? throw new DiagnosticException(error)
            : RunnerOf(_watch.Last).RunAsync(asset, holdsUpPage, step, cancellation);

    private async Task<FileAnswer> MakeVariantAsync(
        Asset asset, PlannedImage plan, string variant, string path, CancellationToken cancellation)
    {
        var answer = plan.Failure is { } failure
            ? new(_request.UrlBase + path) { Failure = failure }
            : await MakeAsync(asset.AsItIsNow(), path, async image => await plan.Makers[variant](image) is var made
                ? (made.Bytes, made.Format) : default, cancellation);
        var isBeside = asset.Settings.Get(OutputOptions.VariantLocation) == VariantLocation.Beside;
        return variant != path ? answer : answer with { Guard = isBeside ? _request.UrlBase + asset.Path : "" };
    }

    private async Task<FileAnswer> MakeOwnAsync(Asset asset, CancellationToken cancellation)
    {
        if (asset.Job.Original == OriginalMode.Drop || !asset.Job.File.Exists)
        {
            return new(_request.UrlBase + asset.Path);
        }

        // A copy in a newer format would keep the browser waiting, and shows the same picture.
        var job = asset.Job with { CopyFormats = [] };
        var answer = await MakeAsync(asset, asset.Path, async image =>
            ((await OriginalMaker.MakeAsync(image, job, Task.CompletedTask))?.Bytes, image.Source.Facts.Format), cancellation);
        return answer.Failure is { } failure && ImageFailure.IsTolerated(job, failure) ? Untouched(asset, answer) : answer;
    }

    /// <summary>The very bytes that were found unreadable. A file that was being written may be a whole picture by now.</summary>
    private static FileAnswer Untouched(Asset asset, FileAnswer failed)
    {
        byte[]? bytes = null;
        AtomicFile.Try(() => bytes = File.ReadAllBytes(asset.Job.File.Path));
        var isSame = bytes is not null && FileStamp.Of(asset.Job.File.Path) == asset.Job.File;
        return failed with { Bytes = bytes, Failure = isSame ? null : OnRequestProblems.StillChanging() };
    }

    private async Task<FileAnswer> MakeAsync(Asset asset, string path, FileMaker make, CancellationToken cancellation)
    {
        var answer = new FileAnswer(_request.UrlBase + path);
        try
        {
            return await RunAsync(asset, holdsUpPage: false, async image =>
            {
                var (bytes, format) = await make(image);
                return answer with { Bytes = bytes, MediaType = format.MediaType() };
            }, cancellation);
        }
        catch (DiagnosticException e)
        {
            Report(e.Diagnostic);
            return answer with { Failure = e.Diagnostic };
        }
    }

    private async Task<FileAnswer> MakeStylesheetAsync(LiveProject project, string path)
    {
        var plans = await Task.WhenAll(project.Existing.Select(PlanAsync));
        var css = Stylesheet.Write(plans.Select(plan => plan.Result), path);
        return new(_request.UrlBase + path) { Bytes = Encoding.UTF8.GetBytes(css), MediaType = "text/css" };
    }

    /// <summary>The watch has told of the errors in the settings.</summary>
    private void Report(Diagnostic failure)
    {
        if (!_watch.Last.Problems.Contains(failure))
        {
            _report(failure);
        }
    }

    /// <summary>Each of an image's files would repeat its warnings.</summary>
    private void WarnOnce(Diagnostic warning)
    {
        if (_warned.TryAdd(warning, true))
        {
            _report(warning);
        }
    }

    private sealed record KnownPlan(string Fingerprint, Lazy<Task<PlannedImage>> Plan);
}
