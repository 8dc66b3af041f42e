using System.Collections.ObjectModel;
using System.ComponentModel;
using System.Text.Json.Serialization;
using AssetPipeline.Catalog;

namespace AssetPipeline;

/// <summary>An image, or one of its presets, with all that the build made of it.</summary>
[JsonConverter(typeof(ImageJsonConverter<ImageAsset>))]
public class ImageAsset
{
    internal ImageAsset()
    {
    }

    /// <summary>For generated code, which adds a typed property for each preset.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ImageAsset(ImageAsset image)
    {
        ArgumentNullException.ThrowIfNull(image);
        (Path, Name, Latest) = (image.Path, image.Name, image.Latest);
        if (Latest is not null)
        {
            return;
        }

        (Alt, Source, Exif, Presets) = (image.Alt, image.Source, image.Exif, image.Presets);
        (Variants, DisplayWidth, Focus, IsTransparent) = (image.Variants, image.DisplayWidth, image.Focus, image.IsTransparent);
        (BlurHash, ThumbHash, Placeholder) = (image.BlurHash, image.ThumbHash, image.Placeholder);
        (DominantColor, Colors, IsPreset) = (image.DominantColor, image.Colors, image.IsPreset);
        (Own, IsProjectLightened, IsDropped, IsEdited) = (image.Own, image.IsProjectLightened, image.IsDropped, image.IsEdited);
        (Caption, Credit) = (image.Caption, image.Credit);
        (Entry, PresetName, Sizes) = (image.Entry, image.PresetName, image.Sizes);
        (ShownWidth, HalvedWidth, DenseVariants) = (image.ShownWidth, image.HalvedWidth, image.DenseVariants);
    }

    /// <summary>The source's path under wwwroot, as on disk, with forward slashes.</summary>
    public string Path { get; internal init; } = "";

    /// <summary>The item's <c>Name</c>, or else the file's name without its extension.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The default alternative text: the item's, or under <c>ExposeMetadata="Text"</c> the file's. Null when there is none.</summary>
    public string? Alt { get => Live?.Alt ?? field; internal init; }

    /// <summary>Plain text to show with the picture: the item's, or under <c>ExposeMetadata="Text"</c> the file's. Null when there is none.</summary>
    public string? Caption { get => Live?.Caption ?? field; internal set; }

    /// <summary>Whom to name for the picture: the item's, or under <c>ExposeMetadata="Text"</c> the file's. Null when there is none.</summary>
    public string? Credit { get => Live?.Credit ?? field; internal set; }

    /// <summary>The URL of the widest fallback variant, relative to the application's base.</summary>
    public string Url => Fallback.Url;

    /// <summary>The width in pixels of the widest fallback variant.</summary>
    public int Width => Fallback.Width;

    /// <summary>The height in pixels of the widest fallback variant.</summary>
    public int Height => Fallback.Height;

    /// <summary>The width in CSS pixels of an image made for fixed densities; null for the others.</summary>
    public int? DisplayWidth { get => Live?.DisplayWidth ?? field; internal init; }

    /// <summary>The best format first and the fallback last, each from narrow to wide.</summary>
    public IReadOnlyList<ImageVariant> Variants { get => Live?.Variants ?? field; internal init; } = [];

    /// <summary>The image as a BlurHash, which <see cref="AssetPipeline.BlurHash.Decode(string, int, int, double)"/> reads.</summary>
    public string BlurHash { get => Live?.BlurHash ?? field; internal init; } = "";

    /// <summary>The image as a ThumbHash in base64, which <see cref="AssetPipeline.ThumbHash.Decode"/> reads.</summary>
    public string ThumbHash { get => Live?.ThumbHash ?? field; internal init; } = "";

    /// <summary>A tiny copy of the image, as a data URI.</summary>
    public string Placeholder { get => Live?.Placeholder ?? field; internal init; } = "";

    /// <summary>The most common colour, as <c>#rrggbb</c>.</summary>
    public string DominantColor { get => Live?.DominantColor ?? field; internal init; } = "";

    /// <summary>Statistics of the colours.</summary>
    public ImageColors Colors { get => Live?.Colors ?? field; internal init; } = null!;

    /// <summary>Whether anything behind the image shows through it.</summary>
    public bool IsTransparent { get => Live?.IsTransparent ?? field; internal init; }

    /// <summary>The point to keep in frame, or null when the item names no point or edge.</summary>
    public FocalPoint? Focus { get => Live?.Focus ?? field; internal init; }

    /// <summary>Facts about the source file.</summary>
    public ImageSource Source { get => Live?.Source ?? field; internal init; } = null!;

    /// <summary>The metadata that the item's <c>ExposeMetadata</c> names; null when it names none.</summary>
    public ImageExif? Exif { get => Live?.Exif ?? field; internal init; }

    /// <summary>The results of the image's presets, by name in any case.</summary>
    public IReadOnlyDictionary<string, ImageAsset> Presets { get => Live?.Presets ?? field; internal init; } =
        ReadOnlyDictionary<string, ImageAsset>.Empty;

    /// <summary>Also true for an image that asks for presets only, which stands for its first.</summary>
    internal bool IsPreset { get => Live?.IsPreset ?? field; init; }

    /// <summary>Null when nothing is served at the source's own URL, for a preset, and in a library packed with 0.1.0.</summary>
    internal OwnUrl? Own { get => Live?.Own ?? field; set; }

    /// <summary>Whether the image's project sets AssetPipelineLighten.</summary>
    internal bool IsProjectLightened { get => Live?.IsProjectLightened ?? field; set; }

    /// <summary>Whether nothing is served at the source's own URL.</summary>
    internal bool IsDropped { get => Live?.IsDropped ?? field; set; }

    /// <summary>Whether the item's settings make its variants another picture than the source, and not only a smaller one.</summary>
    internal bool IsEdited { get => Live?.IsEdited ?? field; set; }

    /// <summary>Whether its variants are neither edited nor cropped.</summary>
    internal bool ShowsWholeSource => !IsEdited && Math.Abs(Height - ((double)Width * Source.Height / Source.Width)) <= 1;

    /// <summary>The item's Sizes: how wide pages draw the image, where a tag does not say.</summary>
    internal string? Sizes { get => Live?.Sizes ?? field; set; }

    /// <summary>The item's ShownWidth: the widest that any page draws the image, in CSS pixels.</summary>
    internal int? ShownWidth { get => Live?.ShownWidth ?? field; set; }

    /// <summary>The natural width that ShownWidth gave the file at the own URL; null where that has the source's.</summary>
    internal int? HalvedWidth { get => Live?.HalvedWidth ?? field; set; }

    /// <summary>The natural width of the file at the own URL.</summary>
    internal int OwnWidth => HalvedWidth ?? Source.Width;

    /// <summary>Lighter twins of variants in the best format, for dense screens, from narrow to wide.</summary>
    internal IReadOnlyList<ImageVariant> DenseVariants { get => Live?.DenseVariants ?? field; set; } = [];

    /// <summary>Stands for a path that the build did not see, and has nothing but that path.</summary>
    internal bool IsUnknown { get; init; }

    internal CatalogEntry? Entry { get => Live?.Entry ?? field; init; }

    /// <summary>Its key in <see cref="Presets"/>; null for the image itself.</summary>
    internal string? PresetName { get; init; }

    /// <summary>Set when the image is made on request. This object then holds its path and name, and asks for the rest.</summary>
    internal Func<ImageAsset>? Latest { get; init; }

    internal ImageVariant Fallback => Variants[^1];

    /// <summary>Whether the build left the variants out, and lists the file at the source's own URL in their place.</summary>
    internal bool HasNoVariants => Variants is [var only] && Own?.File.Path == Uri.UnescapeDataString(only.Url);

    private ImageAsset? Live => Latest?.Invoke();

    /// <summary>The result of one preset.</summary>
    /// <param name="name">The preset's name, in any case.</param>
    /// <exception cref="KeyNotFoundException">The image lacks that preset. <see cref="Presets"/> tells which it has.</exception>
    public ImageAsset Preset(string name) => Presets.TryGetValue(name, out var preset)
        ? preset
        : throw new KeyNotFoundException(
            $"The image '{Path}' has no preset '{name}'. Add it to the Presets of its ImageAsset item"
            + (Presets.Count == 0 ? "." : $", or use one of: {string.Join(", ", Presets.Keys)}."));

    /// <summary>A <c>srcset</c> value with a width descriptor for each variant of one format; empty when there is none.</summary>
    /// <param name="format">The format of the variants to list.</param>
    public string SrcSet(ImageFormat format) => SrcSet(format, "");

    /// <inheritdoc cref="SrcSet(ImageFormat)"/>
    /// <param name="format">The format of the variants to list.</param>
    /// <param name="baseUrl">Goes before each URL: <c>/</c>, a path base or a CDN's address.</param>
    public string SrcSet(ImageFormat format, string baseUrl) => Candidates.ByWidth(Candidates.Of(this, format), Urls.AsPrefix(baseUrl));

    /// <summary>A CSS <c>image-set()</c> value that offers each format, at the widest size or at each density.</summary>
    public string ImageSet() => ImageSet("");

    /// <inheritdoc cref="ImageSet()"/>
    /// <param name="baseUrl">Goes before each URL: <c>/</c>, a path base or a CDN's address.</param>
    public string ImageSet(string baseUrl) => Candidates.ImageSet(this, Urls.AsPrefix(baseUrl));

    /// <summary>Returns <see cref="Url"/>.</summary>
    public override string ToString() => Url;
}
