using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Jpeg.Coding;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Processing;

/// <summary>Keeps the promise that no automatic variant of an unedited web image is larger than its source.</summary>
internal static class SourceCeiling
{
    /// <summary>Whoever names the formats or the quality gets exactly those files.</summary>
    public static bool AppliesTo(OptionValues settings) =>
        settings.Get(OutputOptions.Formats).Count == 0 && settings.Get(OutputOptions.Quality).IsAuto;

    /// <summary>The most bytes that an automatic variant may have.</summary>
    public static long Of(OpenImage image, OptionValues settings) =>
        IsUnedited(image, settings) ? image.Source.Bytes.Length : long.MaxValue;

    /// <summary>Whether the source can take the place of the widest fallback, were that too heavy.</summary>
    public static bool MayReplace(OpenImage image, OptionValues settings, Output widest)
    {
        var facts = image.Source.Facts;
        var isPlain = facts.Orientation == 1 && !image.Source.NeedsColorConversion;
        return isPlain && (widest.Size == new Size(facts.Width, facts.Height)
            || (!SettingRules.HasBox(settings) && widest.Format is ImageFormat.Png or ImageFormat.Gif));
    }

    public static async Task<IReadOnlyList<Output>> ApplyAsync(
        OpenImage image, OptionValues settings, OutputMaker maker, PlannedOutput widestFallback, Output[] outputs)
    {
        // Operations after the resize can bring several widths to one size.
        var variants = outputs.DistinctBy(output => (output.Format, output.Size.Width)).ToList();
        if (!AppliesTo(settings))
        {
            return variants;
        }

        var ceiling = Of(image, settings);
        var heavy = variants[^1];
        if (heavy.Bytes.Length > ceiling)
        {
            var lighter = await ReplaceAsync(image, settings, maker, widestFallback, heavy);

            // A source in another format becomes the whole fallback, in place of what was made in either format.
            variants.RemoveAll(output => lighter.Format == heavy.Format
                ? output == heavy
                : output.Format == heavy.Format || output.Format == lighter.Format);
            variants.Add(lighter);
        }

        return Pruning.Apply(variants, ceiling);
    }

    public static Task<Output> SourceAsVariantAsync(OpenImage image, OptionValues settings) => image.Work.Run(() =>
    {
        var facts = image.Source.Facts;
        var stripped = image.Stripped(settings);
        var bytes = facts.Format == ImageFormat.Jpeg ? PayForHeader(stripped, image.Source.Bytes) : stripped;
        return new Output(bytes, new(facts.Width, facts.Height), facts.Format, Quality: null, Score: 100);
    });

    /// <summary>Stripping adds JFIF to a JPEG that lacks it. Lossless recoding usually wins those bytes back, and else it goes again.</summary>
    private static byte[] PayForHeader(byte[] stripped, byte[] source)
    {
        if (stripped.Length <= source.Length || !JpegFile.Read(source, headerOnly: true).Jfif.IsEmpty)
        {
            return stripped;
        }

        var recoded = JpegOptimizer.Optimize(stripped);
        return recoded.Length > source.Length && JpegFile.Read(recoded, headerOnly: true).Segments[0] is { Marker: JpegFile.App0 } jfif
            ? [.. recoded[..2], .. recoded[jfif.End..]]
            : recoded;
    }

    /// <summary>The source itself is the best picture for its bytes, so the quality is lowered only where it cannot be used.</summary>
    private static async Task<Output> ReplaceAsync(
        OpenImage image, OptionValues settings, OutputMaker maker, PlannedOutput planned, Output heavy)
    {
        var facts = image.Source.Facts;
        if (MayReplace(image, settings, heavy))
        {
            return await SourceAsVariantAsync(image, settings);
        }

        var lowered = (await maker.MakeAsync([planned.LimitedTo(facts.Bytes, qualityFloor: 1)]))[0];
        return lowered.Bytes.Length <= facts.Bytes ? lowered : await SourceAsVariantAsync(image, settings);
    }

    private static bool IsUnedited(OpenImage image, OptionValues settings) =>
        image.Source.Facts is { Format: not (ImageFormat.Svg or ImageFormat.Ico) } facts && image.Source.IsWeb
        && (facts.Format != ImageFormat.Avif || image.Project.Get(ProjectOptions.Avif))
        && SettingRules.EditOf(settings, facts) is null
        && SizePlan.FitOf(settings) is Fit.Inside or Fit.Outside
        && !WatermarkOptions.AreSet(settings) && settings.Get(CardOptions.Text) is null
        && MetadataOptions.Assignments(settings).Count == 0
        && settings.Written.Where(option => option.Format is not null || option == SizeOptions.Enlarge).All(settings.IsDefault);
}
