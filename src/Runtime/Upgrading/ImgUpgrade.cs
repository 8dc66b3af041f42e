using AssetPipeline.Catalog;
using AssetPipeline.Markup;
using static System.FormattableString;

namespace AssetPipeline.Upgrading;

/// <summary>
/// The one place that decides what becomes of an existing img tag. It gets narrower files only when its size is known, and none of
/// its own attributes changes.
/// </summary>
internal sealed class ImgUpgrade(ImgTag tag, LocalImage local, PictureOptions options, bool allowsStyleAttributes)
{
    public ImageAsset Image => local.Image;

    public bool IsDownloaded => local.IsDownloaded;

    /// <summary>Null leaves the tag alone.</summary>
    public Rewrite? Rewrite => IsDownloaded ? InPlaceOfRemoteFile : BesideOwnFile;

    /// <summary>Its src leads to the other host, so it gets a srcset whatever its size.</summary>
    private Rewrite? InPlaceOfRemoteFile => tag.MayBeScripted ? null
        : (MayUseVariants ? WithEveryWidth(tag.Sizes ?? Image.Sizes ?? Invariant($"{Image.Source.Width}px")) : null)
            ?? new(new Element("img").With("srcset", OwnUrl ?? local.Prefix + Image.Url));

    private Rewrite? BesideOwnFile => (MayUseVariants, tag.Sizes ?? Image.Sizes, OwnUrl) switch
    {
        (true, { } sizes, _) => WithEveryWidth(sizes),

        // Its src shows nothing, so the variants must. These sizes give it the natural size of its source.
        (true, null, null) => WithEveryWidth(Invariant($"{Image.Source.Width}px")),
        (false, _, null) => new(new Element("img").With("srcset", local.Prefix + Image.Url)),
        (true, null, _) when !Image.IsProjectLightened => WithBetterFormats(),
        _ => null,
    };

    private bool MayUseVariants =>
        !tag.MayBeScripted && Image is not { IsProjectLightened: true, Own.IsOriginalLight: false } && IsFaithful && !Image.HasNoVariants;

    /// <summary>Null where the tag would show nothing if we left it alone.</summary>
    private string? OwnUrl => Image.IsDropped || !Image.Source.Format.BrowsersShow() ? null
        : IsDownloaded && Image.Own is { } own ? local.Prefix + Urls.Encode(own.File.Path)
        : tag.Src;

    /// <summary>Whether the variants show what the source does, only smaller.</summary>
    private bool IsFaithful => Image.ShowsWholeSource
        && Image.Source.Format != ImageFormat.Svg
        && !(Image.IsTransparent && Image.Fallback.Format == ImageFormat.Jpeg)
        && Image.Fallback.Format.BrowsersShow();

    /// <summary>A picture element needs a style that keeps it out of the layout. Without one, the server chooses the format.</summary>
    private bool MayWrap => !Image.IsProjectLightened && (allowsStyleAttributes || !options.InlineStyles);

    /// <summary>Null for a tag that does not name one of the build's images, or that already chooses among files.</summary>
    public static ImgUpgrade? Of(ImgTag tag, Site site, string? pagePath, bool allowsStyleAttributes) =>
        tag["srcset"] is null && LocalImage.At(tag.Src, site, pagePath) is { Image.IsPreset: false } local
            ? new(tag, local, site.Options, allowsStyleAttributes)
            : null;

    private static Element Source(ImageFormat format, string? sizes, string srcSet) =>
        new Element("source").With("hidden", "").With("type", format.MediaType()).With("sizes", sizes).With("srcset", srcSet);

    private Rewrite? WithEveryWidth(string sizes)
    {
        var fallback = Image.Fallback.Format;
        var candidates = MayWrap ? Ladder.InFormat(local, fallback, OwnUrl) : Ladder.Negotiated(local, OwnUrl);
        var img = new Element("img").With("sizes", tag.Sizes is null ? sizes : null).With("srcset", string.Join(", ", candidates));
        var sources =
            from format in Candidates.Formats(Image)
            where MayWrap && format != fallback
            select Source(format, sizes, string.Join(", ", Ladder.InFormat(local, format, OwnUrl)));
        return candidates.Count == 0 ? null : new(img, Picture([.. sources]));
    }

    /// <summary>Only files of the own file's width, which any page can draw as it drew that.</summary>
    private Rewrite? WithBetterFormats()
    {
        var ownBytes = Image.Own?.File.Bytes ?? Image.Source.Bytes;
        var lighter = Image.Variants
            .Where(variant => variant.Width == Image.OwnWidth && variant.Bytes < ownBytes && variant.Format.BrowsersShow()).ToList();
        if (MayWrap)
        {
            var picture = Picture(lighter.ConvertAll(variant => Source(variant.Format, sizes: null, local.Prefix + variant.Url)));
            return picture is null ? null : new(new("img"), picture);
        }

        return lighter.Contains(Image.Fallback) ? new(new Element("img").With("srcset", local.Prefix + Image.Url + Negotiation.Query)) : null;
    }

    private Element? Picture(List<Element> sources)
    {
        var picture = options.InlineStyles
            ? new Element("picture").With("style", Css.NoBox)
            : new Element("picture").With("class", Css.ClassOf(Css.NoBox));
        picture.Children.AddRange(sources);
        return sources.Count == 0 ? null : picture;
    }
}
