using static System.FormattableString;

namespace AssetPipeline.Markup;

/// <summary>Tags for the page's head.</summary>
internal static class HeadMarkup
{
    public static List<Element> Icons(ImageAsset image, Site site)
    {
        // Among icons that fit, browsers take the last.
        Element[] vector = image.Fallback.Format == ImageFormat.Svg ? [Link("icon", image.Fallback, "any")] : [];
        return vector.Length > 0 && !image.Presets.ContainsKey("Favicon")
            ? [.. vector]
            : [Raster("icon", "Favicon"), Raster("icon", "Icon192"), .. vector, Raster("apple-touch-icon", "AppleTouchIcon")];

        Element Raster(string relation, string preset)
        {
            var icon = image.Presets.GetValueOrDefault(preset)?.Fallback ?? throw new InvalidOperationException(
                $"The image '{image.Path}' has no icons. Set Icons=\"true\" on its ImageAsset item.");
            return Link(relation, icon, Invariant($"{icon.Width}x{icon.Height}"));
        }

        Element Link(string relation, ImageVariant icon, string sizes) =>
            new Element("link").With("rel", relation).With("type", icon.MediaType).With("sizes", sizes).With("href", site.Prefix + icon.Url);
    }

    public static List<Element> OpenGraph(ImageAsset image, string? preset, string? alt, Site site)
    {
        if (string.IsNullOrEmpty(preset))
        {
            preset = image.Presets.ContainsKey("OpenGraph") ? "OpenGraph" : image.PresetName ?? "OpenGraph";
        }

        var card = image.Presets.GetValueOrDefault(preset) ?? throw new InvalidOperationException(
            $"The image '{image.Path}' has no social card. Add {preset} to the Presets of its ImageAsset item, or name another in Preset.");
        alt ??= card.Alt ?? image.Alt;
        return
        [
            Meta("og:image", site.AbsoluteUrl(card.Url)), Meta("og:image:type", card.Fallback.MediaType),
            Meta("og:image:width", card.Width), Meta("og:image:height", card.Height),
            .. string.IsNullOrEmpty(alt) ? [] : new[] { Meta("og:image:alt", alt) },
            new Element("meta").With("name", "twitter:card").With("content", "summary_large_image"),
        ];

        static Element Meta(string property, object content) => new Element("meta").With("property", property).With("content", content);
    }
}
