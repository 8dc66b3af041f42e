using System.Collections.Concurrent;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>The step before a build: it puts each remote image in a file, and keeps the lock file.</summary>
internal sealed class RemoteFetch
{
    private const int AtOnce = 4;

    private readonly RemoteRequest _request;
    private readonly IBuildLog _log;
    private readonly OptionValues _project;
    private readonly RemoteFolder _folder;
    private readonly string _lockPath;
    private readonly List<Diagnostic> _problems = [];
    private readonly ConcurrentDictionary<string, Obtained> _obtained = new();

    private RemoteFetch(RemoteRequest request, IBuildLog log)
    {
        (_request, _log, _folder) = (request, log, new(request.OutputDirectory));
        _project = ProjectOptions.Read(request.Properties, _problems);
        _lockPath = Path.Combine(request.ProjectDirectory, LockFile.Name);
    }

    private bool Updates => _project.Get(ProjectOptions.UpdateRemoteImages);

    private bool MayPin => Updates || !_request.IsLocked;

    private bool HasFailed => _problems.Exists(problem => !problem.IsWarning);

    public static RemoteResult Run(RemoteRequest request, IBuildLog log, CancellationToken cancellation)
    {
        var fetch = new RemoteFetch(request, log);
        List<FileStamp> lists = [.. request.Items.Where(item => item.IsList).Select(item => FileStamp.Of(item.Include)).Distinct()];
        var images = new RemoteImageList(request, fetch._problems).Read();
        if (request.DesignTime)
        {
            return new(images.ConvertAll(fetch.Expected), [], lists);
        }

        try
        {
            if (!fetch.HasFailed)
            {
                lists.Add(fetch.FetchAll(images, cancellation));
            }
        }
        catch (Exception e) when (e is DiagnosticException || AtomicFile.IsFileError(e))
        {
            fetch._problems.Add((e as DiagnosticException)?.Diagnostic ?? PipelineProblems.CannotWrite(request.OutputDirectory, e.Message));
        }

        var files = fetch._obtained.Values.SelectMany(obtained => obtained.Files).OrderBy(file => file.Path, StringComparer.Ordinal);
        return new([.. files], [.. fetch._problems.Distinct().OrderBy(problem => problem.ToString(), StringComparer.Ordinal)], lists);
    }

    /// <summary>An editor needs the member before the first download, and its name does not depend on the format.</summary>
    private RemoteFile Expected(RemoteImage image) => _folder.Existing(image).FirstOrDefault()
        ?? _folder.FileOf(image, RemoteFormats.NamedBy(image.Address.Url.AbsolutePath) ?? ImageFormat.Jpeg);

    /// <summary>Returns the lock file's stamp, or one that does not hold if the next build is to fetch again.</summary>
    private FileStamp FetchAll(List<RemoteImage> images, CancellationToken cancellation)
    {
        ProjectPaths.RequireCacheOutsideWebRoot(_project, _request.ProjectDirectory);
        using var turn = BuildTurn.Take(_request.TurnFile, cancellation);
        var pins = LockFile.Read(_lockPath);
        var byUrl = images.GroupBy(image => image.Address.LockKey).ToDictionary(same => same.Key, same => same.ToList());
        using var source = new RemoteSource(_request, _project, _folder, cancellation);
        var (done, options) = (0, new ParallelOptions { MaxDegreeOfParallelism = AtOnce, CancellationToken = cancellation });
        Parallel.ForEachAsync(byUrl, options, async (same, _) =>
        {
            var problems = await FetchAsync(source, same.Key, same.Value, pins, cancellation);
            lock (_problems)
            {
                _problems.AddRange(problems);
                _log.Progress(++done, byUrl.Count);
            }
        }).GetAwaiter().GetResult();

        _problems.AddRange(source.Finish());
        _folder.DeleteAllBut(_obtained.Values.SelectMany(obtained => obtained.Files));
        if (MayPin)
        {
            Pin(byUrl, pins);
        }

        var sizes = _obtained.Values.Select(obtained => obtained.Downloaded).Where(bytes => bytes > 0).ToList();
        if (sizes.Count > 0)
        {
            _log.Message($"AssetPipeline: downloaded {Delivery.Count(sizes.Count, "image")}, {ByteSize.Format(sizes.Sum())}.");
        }

        return Updates || _obtained.Count < byUrl.Count ? FileStamp.Missing(_request.ProjectFile) : FileStamp.Of(_lockPath);
    }

    private async Task<IEnumerable<Diagnostic>> FetchAsync(
        RemoteSource source, string url, List<RemoteImage> images, Dictionary<string, string?> pins, CancellationToken cancellation)
    {
        try
        {
            var isListed = pins.TryGetValue(url, out var pin);
            if (pin is null && !MayPin)
            {
                throw new DiagnosticException(RemoteProblems.NotPinned(images[0].Address) with { BlamesSource = isListed });
            }

            var obtained = _obtained[url] = await source.ObtainAsync(images, Updates ? null : pin, cancellation);
            var format = ImageFormats.Of(obtained.Format);
            return images.Where(image => RemoteFormats.NamedBy(image.PathAs(format.Format)) != format.Format).Select(image =>
                RemoteProblems.WrongExtension(image.Address, image.Stem, format.Name, format.Extension) with { File = image.NamedIn });
        }
        catch (DiagnosticException e)
        {
            var isTolerated = e.Diagnostic.BlamesSource && images.TrueForAll(image => image.IsOptional);
            return [(isTolerated ? PipelineProblems.LeftOut(e.Diagnostic, isShipped: false) : e.Diagnostic) with { File = images[0].NamedIn }];
        }
    }

    /// <summary>Only an update drops a URL that is not named, since another configuration or framework may still name it.</summary>
    private void Pin(Dictionary<string, List<RemoteImage>> byUrl, Dictionary<string, string?> before)
    {
        var pins = before.Where(pin => !Updates || byUrl.ContainsKey(pin.Key)).ToDictionary();
        foreach (var (url, images) in byUrl)
        {
            if (_obtained.TryGetValue(url, out var obtained))
            {
                pins[url] = obtained.Sha256;
            }
            else if (images.TrueForAll(image => image.IsOptional))
            {
                pins.TryAdd(url, null);
            }
        }

        // By content, so that a checkout with other line endings is left as it is.
        if (pins.Count != before.Count || pins.Except(before).Any())
        {
            LockFile.Write(_lockPath, pins);
            _log.Message($"AssetPipeline: {_lockPath} has changed. Commit it with the project.");
        }
    }
}
