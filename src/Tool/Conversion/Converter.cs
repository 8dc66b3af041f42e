using System.Collections.Concurrent;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Diagnostics;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Formats;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Tool.Commands;
using AssetPipeline.Tool.Worker;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Runs files through the engine, and writes the outputs where the user can see them.</summary>
internal sealed class Converter(ImageSettings settings, OptionValues project)
{
    private readonly InputFiles _files = new(Environment.CurrentDirectory);
    private readonly ConcurrentDictionary<ConvertSource, ConvertResult> _results = new();

    public Ledgers Ledgers { get; } = new();

    public bool Force { get; init; }

    public bool DryRun { get; init; }

    public (List<ConvertResult> Results, IReadOnlyList<Diagnostic> Warnings) Run(List<ConvertSource> sources, ConvertProgress progress)
    {
        void Record(ConvertSource source, ConvertStatus status, IEnumerable<ConvertOutput> outputs, params IEnumerable<Diagnostic> problems) =>
            progress.Finished(_results[source] = new(
                source.Path, status, Math.Max(0, FileStamp.Of(source.FullPath).Length),
                [.. outputs.Select(output => output with { Path = Path.Combine(source.OutputFolder, output.Path) })],
                [.. problems.Select(problem => problem with { File = source.Path })]));

        var names = new OutputNames(sources, Ledgers, Force);
        var jobs = new Dictionary<ImageJob, (ConvertSource Source, string Fingerprint)>();
        foreach (var source in sources)
        {
            try
            {
                var file = FileStamp.Of(source.FullPath);
                var fingerprint = Fingerprint(file);
                if (Ledgers.Of(source.FullOutputFolder).CurrentOutputs(source.FullPath, fingerprint) is { } current)
                {
                    Record(source, ConvertStatus.Current, current);
                    continue;
                }

                var expected = ExpectedNames(source, file, names).ToList();
                if (!source.WasNamed && expected.TrueForAll(name => OutputNames.IsSourceItself(source, name)))
                {
                    Record(source, ConvertStatus.Skipped, []);
                    continue;
                }

                expected.ForEach(name => names.Claim(source, name));
                if (DryRun)
                {
                    Record(source, ConvertStatus.Converted, expected.Select(name => new ConvertOutput(name)));
                    continue;
                }

                jobs[new(file, settings, OriginalMode.Drop)] = (source, fingerprint);
            }
            catch (Exception e) when (e is DiagnosticException || AtomicFile.IsFileError(e))
            {
                Record(source, ConvertStatus.Failed, [], ImageFailure.Describe(e));
            }
        }

        var warnings = Process([.. jobs.Keys], progress,
            (job, image) => Record(jobs[job].Source, ConvertStatus.Converted, Write(jobs[job].Source, jobs[job].Fingerprint, image, names), [.. image.Warnings, .. OverBudget(image)]),
            (job, problem) => Record(jobs[job].Source, ConvertStatus.Failed, [], problem));
        return (sources.ConvertAll(source => _results[source]), warnings);
    }

    private IReadOnlyList<Diagnostic> Process(List<ImageJob> jobs, IBuildLog log, Action<ImageJob, ProcessedImage> finished, Action<ImageJob, Diagnostic> failed)
    {
        if (jobs.Count == 0)
        {
            return [];
        }

        using var owner = new OwnerWatch(CancellationToken.None);
        using var cache = ImageCache.Open(project, Environment.CurrentDirectory, CacheCommand.FallbackDirectory);
        new Batch(project, _files, cache, log).Run(jobs, finished, failed, owner.Token);
        Ledgers.Compact();
        return cache.Finish();
    }

    private string Fingerprint(FileStamp file)
    {
        if (file.Length < 0)
        {
            throw new DiagnosticException(CommandProblems.NotFound());
        }

        // A pipe or a device has no length, and reading it here would be outside the time limit.
        using var content = file.Length == 0 ? Stream.Null : File.OpenRead(file.Path);
        return CacheKey.Of(
            Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(content)), settings.Describe(), settings.Files.Select(named => _files.Get(named).Hash),
            project.Canonical([ProjectOptions.Effort, ProjectOptions.OverBudget]), ImageEncoder.Version, CacheKeys.PipelineVersion).Hex;
    }

    /// <summary>As far as the header tells. What only the pixels decide stands as a word in braces.</summary>
    private IEnumerable<string> ExpectedNames(ConvertSource source, FileStamp file, OutputNames names)
    {
        var facts = DryRun ? ImageProcessor.Open(file, project).Facts : null;
        var renditions = settings.Presets.Select(preset => ((string?)preset.Name, preset.Settings))
            .Concat(SettingRules.MakesNothing(settings.Own) ? [] : [(null, settings.Own)]);
        return
            from rendition in renditions
            let values = facts is null ? rendition.Settings : SizePlan.SettingsFor(facts, rendition.Settings)
            from width in facts is null || !values.Get(SizeOptions.Operations).IsEmpty
                ? ["{width}"]
                : SizePlan.For(DecodePlan.DisplayedSize(facts, values), values, Focus.Middle).Select(sizing => $"{sizing.Output.Width}")
            from extension in values.Get(OutputOptions.Formats).Select(format => ImageFormats.Of(format).Extension).DefaultIfEmpty("{format}")
            select names.Name(source, rendition.Item1, values, width, extension);
    }

    private List<ConvertOutput> Write(ConvertSource source, string fingerprint, ProcessedImage image, OutputNames names)
    {
        if (OverBudget(image).FirstOrDefault(problem => !problem.IsWarning) is { } overBudget)
        {
            throw new DiagnosticException(overBudget);
        }

        var files = (
            from rendition in image.Renditions
            from output in rendition.Outputs
            let name = names.Name(source, rendition.Preset, rendition.Settings, $"{output.Size.Width}", ImageFormats.Of(output.Format).Extension)
            select (output.Bytes, Output: new ConvertOutput(
                name, output.Format, output.Size.Width, output.Size.Height, output.Bytes.Length, output.Score, CacheKey.Hash(output.Bytes)))).ToList();
        var outputs = files.ConvertAll(file => file.Output);
        outputs.ForEach(output => names.Claim(source, output.Path));
        try
        {
            Ledgers.Of(source.FullOutputFolder).Add(source.FullPath, fingerprint, outputs);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            throw new DiagnosticException(PipelineProblems.CannotWrite(source.FullOutputFolder, e.Message), e);
        }

        files.ForEach(file => OutputFolder.WriteIfChanged(Path.Combine(source.FullOutputFolder, file.Output.Path), file.Bytes));
        return outputs;
    }

    private IEnumerable<Diagnostic> OverBudget(ProcessedImage image) => image.Renditions.SelectMany(rendition => Budgets.OfVariants(
        rendition.Outputs.Select(output => (output.Format, output.Size, (long)output.Bytes.Length)), rendition.Preset, rendition.Settings, project));
}
