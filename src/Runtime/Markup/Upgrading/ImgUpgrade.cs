using static System.FormattableString;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>
/// The one place that decides what becomes of an existing img tag. It adds no width, height or style, and sets sizes to the
/// source's width: whichever file loads, the image then has its source's natural size, and so its box.
/// </summary>
internal sealed class ImgUpgrade(ImgTag tag, LocalImage local)
{
    private readonly ImageAsset _image = local.Image;

    /// <summary>On a page that allows it.</summary>
    public bool GainsSrcSet => !tag.MayBeScripted && !HasOptedOut && IsFaithful && !OwnFile.StandsInFor(_image) && SrcSet.Count > 0;

    private bool HasOptedOut => _image is { IsLightened: true, Own.IsLight: false };

    private List<string> SrcSet =>
        field ??= _image.IsLightened ? Ladder.Negotiated(local, OwnUrl) : Ladder.InFormat(local, _image.Fallback.Format, OwnUrl);

    /// <summary>Null where the tag would show nothing if we left it alone.</summary>
    private string? OwnUrl => _image.IsDropped || !_image.Source.Format.BrowsersShow() ? null : tag.Src;

    private string VariantUrl => local.Prefix + _image.Url;

    /// <summary>Whether the variants show what the source does, only smaller.</summary>
    private bool IsFaithful => !_image.IsEdited
        && Math.Abs(_image.Height - (double)_image.Width * _image.Source.Height / _image.Source.Width) <= 1
        && _image.Source.Format != ImageFormat.Svg
        && !(_image.IsTransparent && _image.Fallback.Format == ImageFormat.Jpeg)
        && _image.Fallback.Format.BrowsersShow();

    /// <summary>Null for a tag that no page would change.</summary>
    public static ImgUpgrade? For(ImgTag tag, LocalImage? local) =>
        local is null || local.Image.IsPreset || tag["srcset"] is not null ? null : new(tag, local);

    /// <summary>Null leaves the tag alone.</summary>
    public Rewrite? On(PageState page)
    {
        var isFirstLarge = page.TakeEagerPlace(tag, _image);
        if (!GainsSrcSet)
        {
            return OwnUrl is null ? new(new Element("img").With("src", VariantUrl)) : null;
        }

        var canOnlyFetchWidest = !page.HasScript && tag["sizes"] is null;
        if (_image.IsLightened && OwnUrl is not null && canOnlyFetchWidest)
        {
            return null;
        }

        // The script can choose a file only for an image that waits to be laid out.
        var canFit = page.HasScript && tag["sizes"] is null && SrcSet.Count > 1;
        var isHeld = canFit && tag["loading"] is null && !isFirstLarge && !tag.Has("fetchpriority", "high");
        var size = Invariant($"{_image.Source.Width}x{_image.Source.Height}");
        var mark = isHeld ? $"{size} held" : canFit && tag.Has("loading", "lazy") ? size : "";

        var sizes = Invariant($"{_image.Source.Width}px");
        var picture = _image.IsLightened ? null : Picture(page, tag["sizes"] ?? sizes);
        var img = new Element("img")
            .With("loading", isHeld ? "lazy" : null).With(FitScript.Marker, mark)
            .With("sizes", tag["sizes"] is null ? sizes : null).With("srcset", string.Join(", ", SrcSet))
            .With("src", picture is not null || OwnUrl is null ? VariantUrl : null);
        return new(img, picture);
    }

    /// <summary>Null where a policy would block the style that keeps it and its sources out of the layout.</summary>
    private Element? Picture(PageState page, string sizes)
    {
        if (page.Options.InlineStyles && !page.Policy.AllowsStyleAttributes && !page.HasScript)
        {
            return null;
        }

        var picture = new Element("picture").With(FitScript.Marker, "")
            .With("style", page.Policy.AllowsStyleAttributes ? Css.NoBox : null)
            .With("class", page.Options.InlineStyles ? null : Css.ClassOf(Css.NoBox));
        picture.Children.AddRange(
            from format in Candidates.Formats(_image)
            where format != _image.Fallback.Format
            select new Element("source").With("hidden", "").With("type", format.MediaType())
                .With("sizes", sizes).With("srcset", string.Join(", ", Ladder.InFormat(local, format, OwnUrl))));
        return picture;
    }
}
