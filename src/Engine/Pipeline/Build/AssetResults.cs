using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline.Build;

/// <summary>Describes an image for the manifests, in one way for a build and for a request.</summary>
internal static class AssetResults
{
    /// <param name="asset">The item.</param>
    /// <param name="source">Facts about its file.</param>
    /// <param name="renditions">Its own first, unless it has presets only.</param>
    /// <param name="ownUrl">The file at its own URL and what is known of it; null when nothing is served there.</param>
    /// <param name="isProjectLightened">Whether the project sets AssetPipelineLighten.</param>
    public static AssetResult Of(
        Asset asset, ImageSource source, List<Rendition> renditions, (OutputFile File, ProcessedOriginal Made)? ownUrl, bool isProjectLightened)
    {
        var main = renditions[0].Variants.Count > 0 ? renditions[0] : WithOwnFileAsVariant(renditions[0], source, ownUrl!.Value);
        return new(asset.Path, source, main, renditions.FindAll(rendition => rendition.Preset is not null))
        {
            Name = asset.Settings.Get(OutputOptions.Name),
            Original = ownUrl?.File,
            HalvedTo = ownUrl?.Made.HalvedTo,
            IsOriginalLight = ownUrl?.Made.IsOriginalLight ?? false,
            IsProjectLightened = isProjectLightened,
            IsEdited = SettingRules.EditOf(asset.Settings, source) is not null,
        };
    }

    /// <summary>The item's own words win over the file's, even when they are empty.</summary>
    public static AssetResult WithText(this AssetResult result, OptionValues item, EditorialText ofFile)
    {
        return result with
        {
            Main = WithAlt(result.Main),
            Presets = [.. result.Presets.Select(WithAlt)],
            Caption = item.IsSet(OutputOptions.Caption) ? item.Get(OutputOptions.Caption) : ofFile.Caption,
            Credit = item.IsSet(OutputOptions.Credit) ? item.Get(OutputOptions.Credit) : ofFile.Credit,
        };

        Rendition WithAlt(Rendition rendition) => rendition with { Alt = rendition.Alt ?? ofFile.Alt };
    }

    private static Rendition WithOwnFileAsVariant(Rendition rendition, ImageSource source, (OutputFile File, ProcessedOriginal Made) ownUrl)
    {
        var halved = ownUrl.Made.HalvedTo;
        var size = halved ?? new(source.Width, source.Height);
        return rendition with
        {
            Variants = [new(ownUrl.File, size.Width, size.Height, source.Format, Quality: null, Score: null)],
            DisplayWidth = rendition.DisplayWidth ?? (halved is null ? null : source.Width),
        };
    }
}
