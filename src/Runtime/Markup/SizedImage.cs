namespace AssetPipeline.Markup;

/// <summary>One image of a picture, and the size at which to show it.</summary>
internal sealed record SizedImage(ImageAsset Image)
{
    /// <summary>The preset of <see cref="Image"/> that the tag names.</summary>
    public string? Preset { get; init; }

    public string? Media { get; init; }

    public string? Sizes { get; init; }

    public int? Width { get; init; }

    public int? Height { get; init; }

    /// <summary>Set on a source for dense screens: the files that it offers in place of the variants of their widths.</summary>
    public IReadOnlyList<ImageVariant>? Twins { get; init; }

    /// <summary>A media type or a list of queries cannot be joined to another condition.</summary>
    public bool HasCombinableMedia => Media is null || (Media.StartsWith('(') && !Media.Contains(','));

    /// <summary>Best first.</summary>
    public IEnumerable<ImageFormat> Formats => Twins is null ? Candidates.Formats(Image) : [Twins[0].Format];

    /// <summary>In CSS pixels.</summary>
    public (int Width, int Height) Box => (Width, Height) switch
    {
        ( <= 0, _) or (_, <= 0) => throw new InvalidOperationException(
            $"The picture of '{Image.Path}' has a Width or Height below 1. Use a size in CSS pixels, or leave it out."),
        ({ } width, { } height) => (width, height),
        (null, { } height) => (WidthFor(height), height),
        _ => (ShownWidth, Math.Max(1, (int)Math.Round((double)ShownWidth * Image.Height / Image.Width))),
    };

    /// <summary>Whether the box has another shape than the image, which then covers it.</summary>
    public bool IsCropped => Width is { } width && Height is { } height
        && Math.Abs(WidthFor(height) - width) > Math.Max(1, Image.Width / Image.Height);

    /// <summary>How wide the whole image is drawn, with any part that the box cuts off.</summary>
    public int DrawnWidth => IsCropped ? Math.Max(Box.Width, WidthFor(Box.Height)) : Box.Width;

    private int ShownWidth => Width ?? Image.DisplayWidth ?? Image.Width;

    public IEnumerable<ImageVariant> Files(ImageFormat format) =>
        Candidates.Of(Image, format).Select(variant => Twins?.FirstOrDefault(twin => twin.Width == variant.Width) ?? variant);

    /// <summary>An alternative takes from the picture whatever it does not set itself.</summary>
    public SizedImage Within(SizedImage main) => (Width is null && Height is null ? this with { Width = main.Width, Height = main.Height } : this) with
    {
        Sizes = Sizes ?? main.Sizes,
        Media = string.IsNullOrWhiteSpace(Media)
            ? throw new InvalidOperationException($"The source '{Image.Path}' has no Media. Give it a query, such as '(max-width: 640px)'.")
            : Media.Trim(),
    };

    private int WidthFor(int height) => Math.Max(1, (int)Math.Round((double)height * Image.Width / Image.Height));
}
