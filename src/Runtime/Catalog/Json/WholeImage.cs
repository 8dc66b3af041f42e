using System.Text.Json.Serialization;

namespace AssetPipeline.Catalog;

/// <summary>An image's public members, as a serializer sees them where no converter is in the way.</summary>
internal sealed class WholeImage(ImageAsset image)
{
    public string Path => image.Path;

    public string Name => image.Name;

    public string? Alt => image.Alt;

    public string? Caption => image.Caption;

    public string? Credit => image.Credit;

    public string Url => image.Url;

    public int Width => image.Width;

    public int Height => image.Height;

    public int? DisplayWidth => image.DisplayWidth;

    public IReadOnlyList<ImageVariant> Variants => image.Variants;

    public string BlurHash => image.BlurHash;

    public string ThumbHash => image.ThumbHash;

    public string Placeholder => image.Placeholder;

    public string DominantColor => image.DominantColor;

    public ImageColors Colors => image.Colors;

    public bool IsTransparent => image.IsTransparent;

    public FocalPoint? Focus => image.Focus;

    public ImageSource Source => image.Source;

    public ImageExif? Exif => image.Exif;

    /// <summary>Empty for a preset, whose list holds that preset again.</summary>
    public IReadOnlyDictionary<string, WholeImage> Presets =>
        image.Presets.Where(_ => image.PresetName is null).ToDictionary(preset => preset.Key, preset => new WholeImage(preset.Value));

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Preset => image.PresetName;
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(WholeImage))]
internal sealed partial class WholeImageJson : JsonSerializerContext;
