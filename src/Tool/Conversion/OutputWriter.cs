using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Pipeline.Processing;

namespace AssetPipeline.Tool.Conversion;

/// <summary>Writes one source's outputs, once all are within their budgets and all their names are free.</summary>
internal sealed class OutputWriter(OutputNames names, Ledgers ledgers, OptionValues project)
{
    public ConvertResult Write(ConvertSource source, string fingerprint, ProcessedImage image)
    {
        var overBudget = image.Renditions.SelectMany(OverBudget).ToList();
        if (overBudget.Find(problem => !problem.IsWarning) is { } error)
        {
            throw new DiagnosticException(error);
        }

        var files = image.Renditions.SelectMany(rendition => Files(source, rendition)).ToList();
        var outputs = files.ConvertAll(file => file.Output);
        outputs.ForEach(output => names.Claim(source, output.Path));
        try
        {
            ledgers.Of(source.FullOutputFolder).Add(source.FullPath, fingerprint, outputs);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            throw new DiagnosticException(PipelineProblems.CannotWrite(source.FullOutputFolder, e.Message), e);
        }

        files.ForEach(file => OutputFolder.WriteIfChanged(Path.Combine(source.FullOutputFolder, file.Output.Path), file.Bytes));
        return ConvertResult.Of(source, ConvertStatus.Converted, outputs, image.Warnings.Concat(overBudget));
    }

    private IEnumerable<(ConvertOutput Output, byte[] Bytes)> Files(ConvertSource source, ProcessedRendition rendition)
    {
        foreach (var (bytes, size, format, _, score) in rendition.Outputs)
        {
            var name = names.Name(source, rendition.Preset, rendition.Settings, $"{size.Width}", ImageFormats.Of(format).Extension);
            yield return (new(name, format, size.Width, size.Height, bytes.Length, score, CacheKey.Hash(bytes)), bytes);
        }
    }

    private IEnumerable<Diagnostic> OverBudget(ProcessedRendition rendition)
    {
        var variants = rendition.Outputs.Select(output => (output.Format, output.Size, (long)output.Bytes.Length));
        return Budgets.OfVariants(variants, rendition.Preset, rendition.Settings, project);
    }
}
