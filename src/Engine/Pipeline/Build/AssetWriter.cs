using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Names a processed image's files, writes them and describes them.</summary>
internal sealed class AssetWriter(OutputFolder folder, string variantFolder, bool isLightened)
{
    public AssetState Write(Asset asset, string fingerprint, ProcessedImage image)
    {
        var renditions = image.Renditions.Select(rendition => Write(asset, rendition)).ToList();
        (OutputFile, ProcessedOriginal)? ownUrl = image.Original is { } original ? (folder.Serve(asset.Path, original.Bytes), original) : null;
        var result = AssetResults.Of(asset, image.Source, renditions, ownUrl, isLightened).WithText(asset.Settings, image.Text) with
        {
            Exif = image.Exif,
            Copies = [.. (image.Original?.Copies ?? []).Select(copy => WriteCopy(asset, copy))],
            RemovedMetadata = image.RemovedMetadata,
            VariantsKeptBecause = image.VariantsKeptBecause,
        };

        var icon = asset.GivesFavicon ? image.Presets.First(preset => preset.Preset == PresetTable.Favicon).Outputs[^1] : null;
        var favicon = icon is null ? null : folder.Serve(AssetList.FaviconPath, icon.Bytes);
        var fixedFiles = new[] { result.Original, favicon }.OfType<OutputFile>().Concat(result.Copies.Select(copy => copy.File)).ToList();
        var main = image.Renditions.First();
        var state = new AssetState(fingerprint, result, fixedFiles, [], image.Warnings);
        return state with
        {
            Written = [.. state.Variants().Concat(fixedFiles).Select(folder.Stamp)],
            Preview = main.Survey.Preview,
            Before = DataUri(main.Comparison?.Before),
            After = DataUri(main.Comparison?.After),
        };
    }

    /// <summary>For OnError=Warn. It has no fingerprint, so the image is tried again whenever the worker runs.</summary>
    public AssetState WriteUntouched(Asset asset, Diagnostic problem)
    {
        OutputFile[] files = asset.Job.Original == OriginalMode.Drop
            ? []
            : [folder.Serve(asset.Path, ImageProcessor.Read(asset.Job.File.Path))];
        return new("", null, files, [], [PipelineProblems.LeftOut(problem, isShipped: files.Length > 0)]);
    }

    private static string? DataUri(Output? output) =>
        output is null ? null : $"data:{ImageFormats.Of(output.Format).MediaType};base64,{Convert.ToBase64String(output.Bytes)}";

    private static Variant Describe(OutputFile file, Output output) =>
        new(file, output.Size.Width, output.Size.Height, output.Format, output.Quality, output.Score);

    private Variant WriteCopy(Asset asset, Output copy) =>
        Describe(folder.Serve(AssetPaths.OfCopy(asset.Path, copy.Format), copy.Bytes), copy);

    private Rendition Write(Asset asset, ProcessedRendition rendition)
    {
        return rendition.With([.. rendition.Outputs.Select(Serve)], [.. rendition.DenseOutputs.Select(Serve)]);

        Variant Serve(Output output)
        {
            var hash = CacheKey.Hash(output.Bytes);
            var path = AssetPaths.OfVariant(asset.VariantFolder(variantFolder), asset.Path, rendition.Preset, output, hash);
            return Describe(folder.Serve(path, output.Bytes, hash), output);
        }
    }
}
