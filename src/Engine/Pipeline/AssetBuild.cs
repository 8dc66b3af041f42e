using System.Collections.Concurrent;
using System.Text;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline;

/// <summary>One build of one project: from its items to the files to serve and the manifests.</summary>
internal sealed class AssetBuild
{
    private readonly BuildRequest _request;
    private readonly IBuildLog _log;
    private readonly List<Diagnostic> _problems = [];
    private readonly OptionValues _project;
    private readonly OutputFolder _folder;
    private readonly Task<Dictionary<string, AssetState>> _lastBuild;
    private readonly ManifestFiles _manifests;
    private readonly FileStamp _ownFavicon;
    private readonly List<Asset> _assets;
    private readonly string? _stylesheet;
    private readonly AssetBatch _batch;

    private AssetBuild(BuildRequest request, IBuildLog log, CancellationToken cancellation)
    {
        (_request, _log) = (request, log);
        _folder = new(request.OutputDirectory);
        _lastBuild = Task.Run(() => request.OnRequest is not null ? [] : BuildState.Load(_folder.PathOf(ManifestFiles.State)));
        _project = ProjectOptions.Read(request.Properties, _problems);
        var inputs = new InputFiles(request.ProjectDirectory);
        _ownFavicon = FileStamp.Of(Path.Combine(request.ProjectDirectory, "wwwroot", AssetList.FaviconPath));
        _stylesheet = ProjectPaths.Stylesheet(_project, request.ProjectDirectory, _problems);

        // With a wrong property, any work would be for settings that nobody chose.
        var isProjectValid = _problems.TrueForAll(problem => problem.IsWarning);
        _assets = AssetList.Read(request, _project.Get(ProjectOptions.Lighten), inputs, _ownFavicon, _problems)
            .ConvertAll(asset => isProjectValid ? asset : asset with { Job = asset.Job with { IsOnlyChecked = true } });

        var names = new ManifestOptions(
            _project.Get(ProjectOptions.Namespace) ?? "", _project.Get(ProjectOptions.ClassName) ?? "", request.UrlBase)
        {
            UrlKeys = request.UrlKeys(),
        };
        var files = _assets.ToDictionary(asset => asset.Path, asset => asset.Job.File.Path);
        _problems.AddRange(MemberNames.Check(_assets.Select(asset => asset.Entry(null, null)), names)
            .Select(problem => problem with { File = files.GetValueOrDefault(problem.File ?? "") }));
        _manifests = new(_folder, names);
        _batch = new(request, _project, inputs, log, cancellation);
    }

    public static BuildResult Run(BuildRequest request, IBuildLog log, CancellationToken cancellation)
    {
        Libvips.Start();
        var build = new AssetBuild(request, log, cancellation);
        build._problems.FindAll(problem => !problem.IsWarning).ForEach(log.EarlyError);
        BuildResult result;
        try
        {
            result = request.DesignTime ? build.DeclareMembers()
                : request.OnRequest is { } worker ? build.LeaveToApplication(worker)
                : build._project.Get(ProjectOptions.Shard) is { } shard ? build.WarmCache(shard)
                : build.BuildAll();
        }
        catch (Exception e) when (e is DiagnosticException || AtomicFile.IsFileError(e))
        {
            build._problems.Add((e as DiagnosticException)?.Diagnostic ?? PipelineProblems.CannotWrite(request.OutputDirectory, e.Message));
            result = new([], []);
        }

        var favicon = build._assets.Exists(asset => asset.Settings.Get(OutputOptions.Icons)) ? new[] { build._ownFavicon } : [];
        var sources = build._assets.SelectMany(asset => asset.Inputs);
        return result with
        {
            Diagnostics = [.. build._problems.Distinct().OrderBy(problem => problem.File, StringComparer.Ordinal)],
            BuildFiles = build._manifests.Paths,
            Inputs = request.OnRequest is null ? [.. sources.Concat(favicon).Concat(result.Inputs).Distinct()] : [],
            Encoded = build._batch.EncodedOutputs,
        };
    }

    private BuildResult DeclareMembers()
    {
        var known = _lastBuild.GetAwaiter().GetResult();
        var build = BuildFingerprint();
        _manifests.WriteClass(
            _assets.Select(asset => asset.Entry(null, Unchanged(asset)?.Result?.Source ?? ReadHeader(asset))), _request.DesignTime);
        return new([], []);

        AssetState? Unchanged(Asset asset) =>
            known.GetValueOrDefault(asset.Path) is { } state && state.Fingerprint == asset.Fingerprint(build) ? state : null;

        ImageSource? ReadHeader(Asset asset)
        {
            try
            {
                return ImageProcessor.Open(asset.Job.File, _project).Facts;
            }
            catch (DiagnosticException)
            {
                // The member stays, and a real build tells what is wrong with the file.
                return null;
            }
        }
    }

    /// <summary>Reads no image, so that editing one is no reason to build.</summary>
    private BuildResult LeaveToApplication(WorkerProgram worker)
    {
        ProjectPaths.RequireCacheOutsideWebRoot(_project, _request.ProjectDirectory);

        // The SDK now copies these sources themselves to bin, and the next whole build must have newer files to put over them.
        var copied = _request.Images.Where(image => image.Metadata.ContainsKey("CopyToOutputDirectory"))
            .Select(image => image.Path).ToHashSet();
        if (copied.Count > 0)
        {
            _folder.Sweep(path => !copied.Contains(path));
        }

        var entries = _assets.Select(asset => asset.Entry(null, null) with
        {
            LacksAlt = !ImageText.IsExposed(asset.Settings)
                && asset.Job.Settings.Renditions.All(rendition => !rendition.Settings.IsSet(OutputOptions.Alt)),
        });
        var id = CacheKey.Of(worker.RequestFile).Hex[..16];
        _manifests.WriteOnRequestClass(entries, new(id, worker.Host, worker.Assembly, worker.RequestFile, _stylesheet));
        if (_assets.Count > 0)
        {
            _log.Message($"AssetPipeline: {Delivery.Count(_assets.Count, "image")}, to be made on request by the running application.");
        }

        return new([], []);
    }

    private BuildResult WarmCache((int Index, int Count) shard)
    {
        var share = _assets.FindAll(asset => shard.Holds(asset.Path));
        _problems.AddRange(_batch.Run(share, (_, _) => { }, (_, _) => { }));
        _log.Message($"AssetPipeline: shard {shard.Index}/{shard.Count} warmed the cache "
            + $"with {share.Count} of {Delivery.Count(_assets.Count, "image")}, {share.Count - _batch.EncodedImages} cached, "
            + $"{Delivery.Count(_batch.EncodedOutputs, "output")} encoded. This build has no images to serve.");
        return DeclareMembers();
    }

    private BuildResult BuildAll()
    {
        var build = BuildFingerprint();
        var known = _lastBuild.GetAwaiter().GetResult();
        var states = new ConcurrentDictionary<string, AssetState>(
            from asset in _assets
            let state = known.GetValueOrDefault(asset.Path)
            where !asset.Job.IsOnlyChecked && state?.Fingerprint == asset.Fingerprint(build)
                && state.Written.All(file => FileStamp.Of(file.Path) == file)
            select KeyValuePair.Create(asset.Path, state));

        // Old fixed names go first: one may differ from a new name only in case, or be a file where a folder is now needed.
        var fixedNames = _assets.Select(asset => asset.Path).Append(AssetList.FaviconPath).Append(_stylesheet)
            .Concat(states.Values.SelectMany(state => state.FixedFiles).Select(file => file.Path)).ToHashSet();
        _folder.Sweep(path => $"/{path}".Contains($"/{_request.VariantFolder}/", StringComparison.Ordinal) || fixedNames.Contains(path));

        var stale = _assets.FindAll(asset => !states.ContainsKey(asset.Path));
        var writer = new AssetWriter(_folder, _request.VariantFolder, _project.Get(ProjectOptions.Lighten));
        _problems.AddRange(_batch.Run(
            stale,
            (asset, image) => states[asset.Path] = writer.Write(asset, asset.Fingerprint(build), image),
            (asset, problem) => states[asset.Path] = writer.WriteUntouched(asset, problem)));
        return Publish([.. _assets.Where(asset => states.ContainsKey(asset.Path)).Select(asset => (asset, states[asset.Path]))]);
    }

    private BuildResult Publish(List<(Asset Asset, AssetState State)> built)
    {
        _problems.AddRange(built.SelectMany(asset => asset.State.Warnings.Select(asset.Asset.Locate)));
        _problems.AddRange(Budgets.Check(built, _project));
        var results = built.Select(asset => asset.State.Result).OfType<AssetResult>().ToList();
        var variants = built.SelectMany(asset => asset.State.Variants()).DistinctBy(file => file.Path).ToList();
        var fixedFiles = built.SelectMany(asset => asset.State.FixedFiles).ToList();
        if (_stylesheet is not null)
        {
            fixedFiles.Add(_folder.Serve(_stylesheet, Encoding.UTF8.GetBytes(Stylesheet.Write(results, _stylesheet))));
        }

        var stuck = _folder.Sweep(variants.Concat(fixedFiles).Select(file => file.Path).ToHashSet().Contains);
        _problems.AddRange(stuck.Take(1).Select(file => PipelineProblems.CannotDelete(file, stuck.Count)));
        if (_manifests.WriteAll(built) && results.Count > 0)
        {
            _log.Message($"AssetPipeline report: {_folder.PathOf(ManifestFiles.Report)}");
        }

        if (_assets.Count > 0)
        {
            _log.Message(BuildSummary.Counts(_assets.Count, results, _batch, _project));
        }

        if (BuildSummary.LightenHint(built, _project) is { } hint)
        {
            _log.Message(hint);
        }

        // As inputs that should be missing, they start the worker in every build until they are.
        return new(results, []) { Variants = variants, FixedFiles = fixedFiles, Inputs = stuck.ConvertAll(FileStamp.Missing) };
    }

    private string BuildFingerprint() => string.Join('\n',
        _project.Canonical(SettingTables.Project.All.Where(option => option.Affects != Affects.NoBytes)),
        _request.OutputDirectory, _request.VariantFolder, FormatsPackage.Version, Toolchain.Version, Toolchain.Platform);
}
