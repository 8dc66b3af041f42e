using AssetPipeline.Catalog;

namespace AssetPipeline.Engine.Manifest;

/// <summary>Turns a build's results into the runtime's images, whose catalog the runtime itself writes and reads.</summary>
internal static class CatalogText
{
    /// <summary>For an image that is made on request.</summary>
    public static string Listing(ManifestEntry entry, int type) =>
        new ListedImage(entry.Path, entry.Name ?? Member.StemOf(entry.Path), type, Member.FolderOf(entry.Path)).Write();

    public static string Line(AssetResult asset, int type)
    {
        var image = ImageOf(asset, asset.Main, asset.Presets.ToDictionary(preset => preset.Preset!, preset => ImageOf(asset, preset, [])));
        (image.IsProjectLightened, image.IsEdited) = (asset.IsProjectLightened, asset.IsEdited);
        image.Own = asset.Original is { } original
            ? new(Served(original, asset.Source.Format), asset.IsOriginalLight, [.. asset.Copies.Select(copy => Served(copy.File, copy.Format))])
            : null;
        image.HalvedWidth = asset.HalvedTo?.Width;
        return CatalogLine.Write(type, image);
    }

    /// <summary>Its URLs have no base.</summary>
    public static ImageAsset ImageOf(AssetResult asset, Rendition rendition, Dictionary<string, ImageAsset> presets) => new()
    {
        Path = asset.Path,
        Name = asset.Name ?? Member.StemOf(asset.Path),
        Source = asset.Source,
        Exif = asset.Exif,
        Presets = presets,
        IsPreset = rendition.Preset is not null,
        Alt = rendition.Alt,
        Caption = asset.Caption,
        Credit = asset.Credit,
        Sizes = rendition.Sizes,
        ShownWidth = rendition.ShownWidth,
        DisplayWidth = rendition.DisplayWidth,
        Focus = rendition.Focus,
        BlurHash = rendition.Appearance.BlurHash,
        ThumbHash = rendition.Appearance.ThumbHash,
        Placeholder = rendition.Appearance.Placeholder,
        DominantColor = rendition.Appearance.DominantColor,
        IsTransparent = rendition.Appearance.IsTransparent,
        Colors = rendition.Appearance.Colors,
        Variants = [.. rendition.Variants.Select(VariantOf)],
        DenseVariants = [.. rendition.DenseVariants.Select(VariantOf)],
    };

    private static ImageVariant VariantOf(Variant variant) => new()
    {
        Url = Urls.Encode(variant.File.Path),
        Width = variant.Width,
        Height = variant.Height,
        Format = variant.Format,
        Bytes = variant.File.Bytes,
        Score = variant.Score,
    };

    private static ServedFile Served(OutputFile file, ImageFormat format) => new(file.Path, format, file.Bytes, file.Sha256);
}
