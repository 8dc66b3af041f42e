using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Takes one source through every stage.</summary>
internal static class ImageProcessor
{
    /// <summary>Reads the file once, so that a change during the build cannot put one version's pixels under another's key.</summary>
    public static SourceImage Open(FileStamp file, OptionValues project)
    {
        var limit = Math.Min(project.Get(ProjectOptions.MaxFileSize), Array.MaxLength);
        return file.Length <= limit
            ? SourceImage.Open(Read(file.Path), Path.GetFileName(file.Path), project.Get(ProjectOptions.MaxPixels))
            : throw new DiagnosticException(PipelineProblems.FileTooLarge(file.Length, limit));
    }

    public static byte[] Read(string path)
    {
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            throw new DiagnosticException(PipelineProblems.CannotReadSource(e.Message), e);
        }
    }

    public static ImageSource FactsOf(SourceImage source)
    {
        var (quality, photoshop) = source.Facts.Format == ImageFormat.Jpeg ? JpegQuality.Read(source.Bytes) : default;
        return source.Facts with { JpegQuality = quality, PhotoshopQuality = photoshop };
    }

    /// <summary>What the application is told of the source.</summary>
    public static (ImageSource Facts, ImageExif? Exif, EditorialText Text) Expose(OpenImage image, ImageJob job)
    {
        var settings = job.Settings.Own;
        var size = DecodePlan.DisplayedSize(image.Source.Facts, settings);
        var exif = image.Metadata.Expose(settings.Get(MetadataOptions.Expose));
        return (FactsOf(image.Source) with { Width = size.Width, Height = size.Height }, exif, ImageText.Read(image, job));
    }

    /// <summary>Null for a job that is only checked.</summary>
    public static async Task<ProcessedImage?> ProcessAsync(OpenImage image, ImageJob job)
    {
        var (settings, work) = (job.Settings.Own, image.Work);
        if (job.IsOnlyChecked)
        {
            await work.Run(() => image.Decoded.Source(new(Shrink: 8) { IsTimeLapse = true }));
            return null;
        }

        var obstacle = job.IsUnused ? OwnFileAsVariant.Obstacle(image.Source, job, image.Project) : null;
        var mayUseOwnFile = job.IsUnused && obstacle is null;
        var own = SettingRules.MakesNothing(settings) ? null
            : mayUseOwnFile ? OwnFileAsVariant.DescribeAsync(image, settings)
            : RenditionMaker.MakeAsync(image, null, settings, job.WantsComparison);
        var presets = Task.WhenAll(job.Settings.Presets.Select((preset, index) =>
            MakePresetAsync(image, preset, wantsComparison: job.WantsComparison && own is null && index == 0)));
        var original = OriginalMaker.MakeAsync(image, job, own ?? Task.CompletedTask);

        // Failures are taken in a fixed order, since the first in time would make the error, and OnError, depend on the threads.
        await Task.WhenAll(own ?? Task.CompletedTask, presets, original).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var (ownRendition, presetRenditions, ownUrl) = (own is null ? null : await own, await presets, await original);
        if (mayUseOwnFile && (obstacle = OwnFileAsVariant.Obstacle(image, job, ownUrl)) is not null)
        {
            ownRendition = await RenditionMaker.MakeAsync(image, null, settings, job.WantsComparison);
        }

        var kept = settings.Get(MetadataOptions.Keep);
        var shipsSource = ReferenceEquals(ownUrl?.Bytes, image.Source.Bytes) && job.Original == OriginalMode.Keep;
        var ((facts, exif, text), removed) = await work.Run(() =>
        {
            if (shipsSource && !kept.HasFlag(MetadataGroups.Gps) && image.Metadata.HasLocation)
            {
                image.Warn(PipelineProblems.KeepsLocation());
            }

            return (Expose(image, job), shipsSource ? [] : image.Metadata.Describe(kept));
        });
        return new(facts, exif, removed, ownRendition, presetRenditions, ownUrl, image.Warnings, image.Encoded)
        {
            Text = text,
            VariantsKeptBecause = obstacle,
        };
    }

    private static async Task<ProcessedRendition> MakePresetAsync(OpenImage image, Preset preset, bool wantsComparison)
    {
        try
        {
            return await RenditionMaker.MakeAsync(image, preset.Name, preset.Settings, wantsComparison);
        }
        catch (DiagnosticException e)
        {
            throw ImageFailure.InPreset(preset.Name, e);
        }
    }
}
