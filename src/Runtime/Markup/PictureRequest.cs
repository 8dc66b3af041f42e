using AssetPipeline.Catalog;

namespace AssetPipeline.Markup;

/// <summary>What a component or tag helper asks for.</summary>
internal sealed record PictureRequest(SizedImage Main)
{
    /// <summary>Used in place of <see cref="Main"/> where their media match, the first one winning.</summary>
    public IReadOnlyList<SizedImage> Alternatives { get; init; } = [];

    public string? Alt { get; init; }

    public bool Priority { get; init; }

    public PictureLayout Layout { get; init; }

    public PicturePlaceholder? Placeholder { get; init; }

    /// <summary>For the img element.</summary>
    public IReadOnlyDictionary<string, object> Attributes { get; init; } = new Dictionary<string, object>();

    /// <summary>True in MVC. Blazor takes a picture out of the document when the visitor follows a link.</summary>
    public bool StaysInDocument { get; init; }

    /// <summary>Null, with a warning, when there is none. The img then has no alt, since an empty one would call it decoration.</summary>
    public string? AltOrWarn(Site site)
    {
        var alt = Alt ?? Main.Image.Alt;
        if (alt is null)
        {
            PictureLog.NoAlt(site, Main.Image.Path);
        }

        return alt;
    }

    /// <summary>It takes the picture's preset, unless it is one already.</summary>
    public static SizedImage[] ForDark(ImageAsset? image, string? preset) => image is null
        ? []
        : [new(image) { Media = "(prefers-color-scheme: dark)", Preset = image.PresetName is null ? preset : null }];

    public static ImageAsset Require(string tag, ImageAsset? image) =>
        image ?? throw new InvalidOperationException($"<{tag}> has no image. Set Image to one that is not null.");

    /// <summary>A source that names only a preset takes the picture's image.</summary>
    public static ImageAsset ResolveSource(string tag, ImageAsset? image, string? path, string? preset, ImageAsset? ofPicture) =>
        Resolve(tag, image ?? (path is null && preset is not null ? ofPicture : null), path);

    public static ImageAsset Resolve(string tag, ImageAsset? image, string? path) => (image, path) switch
    {
        ({ }, null) => image,
        (null, { }) => LoadedCatalogs.Find(path) ?? new() { Path = path, IsUnknown = true },
        (null, null) => throw new InvalidOperationException($"<{tag}> has no image. Set Image to one that is not null, or Src to a path."),
        _ => throw new InvalidOperationException($"<{tag}> has both Image ('{image.Path}') and Src ('{path}'). Remove one."),
    };
}
