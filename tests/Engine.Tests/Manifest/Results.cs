using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;

namespace AssetPipeline.Engine.Tests.Manifest;

/// <summary>Build results with no pixels behind them.</summary>
internal static class Results
{
    public static readonly ManifestOptions SiteOptions = new("Site", "Images", "");

    public static readonly Appearance Appearance = new(
        "LlMF%n00%#MwS|WCWEM{R*bbWBbH", "1QcSHQRnh493V4dIh4eXh1h4kJUI", "data:image/webp;base64,AA+/", "#336699",
        new(new(1.5, 2.25, 3, 4), new(5.5, 6.25, 7, 8), new(9.5, 10.25, 11, 12)), IsTransparent: false);

    public static Rendition Rendition(string? preset, string slug = "x") => new(preset,
    [
        .. from format in new[] { ImageFormat.Avif, ImageFormat.WebP, ImageFormat.Jpeg }
           from width in new[] { 400, 640, 960, 1280, 1920 }
           let path = $"_images/{slug}{preset?.Length}-{width}.0123456789.{format.ToString().ToLowerInvariant()}"
           select new Variant(new(path, width * 10 + (int)format, "ab12"), width, width / 2, format, 60, 70.25),
    ], Appearance);

    public static AssetResult Asset(string path, params string[] presets) =>
        new(path, new() { Width = 4000, Height = 2000, Bytes = 2_500_000 }, Rendition(null), [.. presets.Select(name => Rendition(name))]);

    public static ManifestEntry Entry(this AssetResult asset) =>
        new(asset.Path, asset.Name, [.. asset.Presets.Select(preset => preset.Preset)], asset, asset.Source);

    public static ManifestEntry[] Entries(params string[] paths) => [.. paths.Select(path => Asset(path).Entry())];
}
