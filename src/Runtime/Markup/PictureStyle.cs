namespace AssetPipeline.Markup;

/// <summary>The classes and styles of a picture and its img.</summary>
internal static class PictureStyle
{
    /// <summary>Our declarations for an image that the build knows.</summary>
    public static string?[] Of(PictureRequest request, PictureOptions options) =>
        [Layout(request), Focus(request), Placeholder(request, options)];

    /// <summary>
    /// A picture element with no box, so that its img is the flex or grid item and percentages refer to the real container. Either way
    /// it overrules a site's reset, and gives way to a rule that is marked important.
    /// </summary>
    public static Element Wrapper(PictureOptions options) => options.InlineStyles
        ? new Element("picture").With("style", Css.Contents)
        : new Element("picture").With("class", Css.ClassOf(Css.NoBox));

    /// <summary>Hidden, or it would be a flex or grid item too.</summary>
    public static Element Source() => new Element("source").With("hidden", "");

    public static (string? Class, string? Style) Merge(string?[] ours, PictureOptions options, string? ownClass, string? ownStyle)
    {
        var declarations = ours.OfType<string>();

        // The caller's own style comes last, where it wins.
        return options.InlineStyles
            ? (ownClass, Join(';', declarations.Append(ownStyle)))
            : (Join(' ', declarations.Select(Css.ClassOf).Prepend(ownClass)), ownStyle);
    }

    private static string? Layout(PictureRequest request) => request.Layout switch
    {
        PictureLayout.Constrained => Css.Constrained,
        PictureLayout.FullWidth => Css.FullWidth,
        PictureLayout.Fixed when request.Main.IsCropped => Css.Cover,
        _ => null,
    };

    private static string? Focus(PictureRequest request) =>
        request.Main.Image.Focus is { } focus && request.Alternatives.All(sized => sized.Image.Focus == focus)
            ? Css.FocusDeclaration(focus)
            : null;

    /// <summary>
    /// With no script to remove it, the placeholder stays behind the loaded image. And one background serves every source, so
    /// it must not flash another picture's colours. Nor can the build know where a browser leaves a vector clear.
    /// </summary>
    private static string? Placeholder(PictureRequest request, PictureOptions options)
    {
        var image = request.Main.Image;
        var suits = image is { IsTransparent: false, Placeholder.Length: > 0, Fallback.Format: not ImageFormat.Svg }
            && request.Alternatives.All(sized => !sized.Image.IsTransparent && sized.Image.Path == image.Path);
        return (suits ? request.Placeholder ?? options.Placeholder : PicturePlaceholder.None) switch
        {
            PicturePlaceholder.Blur => Css.BlurDeclaration(image),
            PicturePlaceholder.Color => Css.ColorDeclaration(image),
            _ => null,
        };
    }

    private static string? Join(char separator, IEnumerable<string?> parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part))) is { Length: > 0 } text ? text : null;
}
