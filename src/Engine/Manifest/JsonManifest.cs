using System.Text.Json;
using System.Text.Json.Serialization;

namespace AssetPipeline.Engine.Manifest;

/// <summary>The manifest for other tools. The field names are a contract: docs/manifest.md lists them, and a test compares.</summary>
internal static class JsonManifest
{
    public const int Version = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new FormatNameConverter(), new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static string Write(IEnumerable<AssetResult> assets, ManifestOptions options)
    {
        var images = assets.OrderBy(asset => asset.Path, NaturalOrder.Instance).Select(asset => new
        {
            asset.Path,
            Name = asset.Name ?? Member.StemOf(asset.Path),
            asset.Caption,
            asset.Credit,
            asset.Source,
            asset.Exif,
            Original = asset.Original is { } file
                ? new { Url = Url(file, options), asset.HalvedTo?.Width, asset.HalvedTo?.Height, file.Bytes, file.Sha256 }
                : null,
            Copies = asset.Copies.Count > 0 ? asset.Copies.Select(copy => Describe(copy, options)) : null,
            Image = Describe(asset.Main, options),
            Presets = asset.Presets.ToDictionary(preset => preset.Preset!, preset => Describe(preset, options)),
        });
        return JsonSerializer.Serialize(new { Version, Images = images }, Json).ReplaceLineEndings("\n") + "\n";
    }

    private static string Url(OutputFile file, ManifestOptions options) => Urls.Encode(options.UrlBase + file.Path);

    private static object Describe(Rendition rendition, ManifestOptions options) => new
    {
        Url = Url(rendition.Variants[^1].File, options),
        rendition.Variants[^1].Width,
        rendition.Variants[^1].Height,
        rendition.DisplayWidth,
        rendition.Alt,
        rendition.Sizes,
        rendition.ShownWidth,
        rendition.Focus,
        rendition.Appearance.BlurHash,
        rendition.Appearance.ThumbHash,
        rendition.Appearance.Placeholder,
        rendition.Appearance.DominantColor,
        rendition.Appearance.IsTransparent,
        rendition.Appearance.Colors,
        Variants = rendition.Variants.Select(variant => Describe(variant, options)),
        DenseVariants = rendition.DenseVariants.Count > 0 ? rendition.DenseVariants.Select(variant => Describe(variant, options)) : null,
    };

    private static object Describe(Variant variant, ManifestOptions options) => new
    {
        Url = Url(variant.File, options),
        variant.Width,
        variant.Height,
        variant.Format,
        MediaType = variant.Format.MediaType(),
        variant.File.Bytes,
        variant.File.Sha256,
        variant.Quality,
        variant.Score,
    };
}
