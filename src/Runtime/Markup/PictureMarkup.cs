using static System.FormattableString;

namespace AssetPipeline.Markup;

/// <summary>The one place that decides a picture's HTML.</summary>
internal sealed class PictureMarkup
{
    private readonly PictureRequest _request;
    private readonly Site _site;
    private readonly SizedImage[] _shown;
    private readonly ImgElement _img;

    private PictureMarkup(PictureRequest request, Site site)
    {
        _request = request.Main.IsCropped && request.Layout != PictureLayout.None ? request with { Layout = PictureLayout.Fixed } : request;
        _site = site;
        _shown =
        [
            .. request.Alternatives.Select(sized => sized.Within(request.Main)).Append(request.Main).Select(WithItemSizes)
                .SelectMany(sized => DenseSources.For(sized, IsBoxKnown(sized)).Append(sized)),
        ];
        _img = new(request, site.Options);
    }

    /// <summary>Any preload links, then the picture element.</summary>
    public static List<Element> Build(PictureRequest request, Site site)
    {
        request = PicturePresets.Apply(request, site);
        if (request.Alternatives.Append(request.Main).Any(sized => sized.Image.IsUnknown))
        {
            return [PlainPicture.Build(request, site)];
        }

        var markup = new PictureMarkup(request, site);
        var picture = PictureStyle.Wrapper(site.Options);
        picture.Children.AddRange([.. markup.Sources(), markup.Img()]);
        return [.. request.Priority ? markup.Preloads() : [], picture];
    }

    /// <summary>A fixed box says more about this one picture than the item can.</summary>
    private SizedImage WithItemSizes(SizedImage sized) =>
        _request.Layout == PictureLayout.Fixed || sized.IsCropped ? sized : sized with { Sizes = sized.Sizes ?? sized.Image.Sizes };

    private bool IsBoxKnown(SizedImage sized) =>
        UsesDensities(sized) || (sized.Sizes is null && (_request.Layout == PictureLayout.Fixed || sized.IsCropped));

    private IEnumerable<Element> Sources() =>
        from sized in _shown
        from format in sized.Formats
        where sized.Media is not null || format != sized.Image.Fallback.Format
        select PictureStyle.Source()
            .With("media", sized.Media).With("type", format.MediaType()).With("sizes", Sizes(sized)).With("srcset", SrcSet(sized, format))
            .With("width", sized.Media is null ? null : sized.Box.Width).With("height", sized.Media is null ? null : sized.Box.Height);

    private Element Img()
    {
        var (sized, image) = (_shown[^1], _shown[^1].Image);
        if (_img["srcset"] is not null)
        {
            throw new InvalidOperationException(
                $"The picture of '{image.Path}' has a srcset of its own. Remove it, and set Widths on the item.");
        }

        var decoding = _request.Priority ? null : "async";
        return _img.Build(sized.Box, _request.AltOrWarn(_site), PictureStyle.Of(_request, _site.Options), decoding)
            .With("sizes", Sizes(sized)).With("srcset", HasOneSize(image) ? null : SrcSet(sized, image.Fallback.Format))
            .With("src", _site.Prefix + image.Url);
    }

    /// <summary>Only the best format is named: a browser would fetch every preload that it can decode.</summary>
    private IEnumerable<Element> Preloads()
    {
        var passedOver = new List<string>();
        foreach (var sized in _shown)
        {
            // Such a source cannot be ruled out for those after it, so they go without too.
            if (!sized.HasCombinableMedia)
            {
                yield break;
            }

            var format = sized.Formats.First();
            List<string> conditions = sized.Media is null ? passedOver : [.. passedOver, $"({sized.Media})"];
            yield return new Element("link")
                .With("rel", "preload").With("as", "image").With("type", format.MediaType()).With("fetchpriority", "high")
                .With("media", conditions.Count == 0 ? null : string.Join(" and ", conditions))
                .With("crossorigin", _img["crossorigin"])
                .With("referrerpolicy", _img["referrerpolicy"])
                .With("imagesizes", Sizes(sized)).With("imagesrcset", SrcSet(sized, format));
            passedOver.Add($"(not ({sized.Media}))");
        }
    }

    private string SrcSet(SizedImage sized, ImageFormat format) =>
        HasOneSize(sized.Image) ? _site.Prefix + sized.Files(format).Last().Url
        : UsesDensities(sized) ? Candidates.ByDensity(sized.Files(format), _site.Prefix, sized.DrawnWidth)
        : Candidates.ByWidth(sized.Files(format), _site.Prefix);

    private string? Sizes(SizedImage sized)
    {
        if (HasOneSize(sized.Image) || UsesDensities(sized))
        {
            return null;
        }

        var auto = IsMeasured(_shown[^1]) ? "auto, " : "";
        var widest = sized.Width ?? Math.Min(sized.Box.Width, sized.Image.ShownWidth ?? int.MaxValue);
        return sized.Sizes ?? _request.Layout switch
        {
            _ when _request.Layout == PictureLayout.Fixed || sized.IsCropped => Invariant($"{sized.DrawnWidth}px"),
            PictureLayout.FullWidth when sized.Image.ShownWidth is { } shown => auto + UpTo(shown),
            PictureLayout.FullWidth => auto + "100vw",
            _ => auto + UpTo(widest),
        };

        static string UpTo(int width) => Invariant($"(max-width: {width}px) 100vw, {width}px");
    }

    /// <summary>Whether the browser is left to measure the box. A source's "auto" counts only when the img has it too.</summary>
    private bool IsMeasured(SizedImage main)
    {
        // Only a lazy image is laid out before it is fetched.
        var isPossible = _img.Loading.ToString() == "lazy" && main.Sizes is null && !HasOneSize(main.Image) && !UsesDensities(main);

        // When such an image leaves the document, Chromium fetches it again for 100vw, whatever follows "auto". That is worth
        // risking only where nothing else tells of the width.
        var hasWidth = _request.Layout == PictureLayout.FullWidth || (main.Width ?? main.Height ?? main.Image.ShownWidth) is not null;
        return isPossible && (_request.StaysInDocument || !hasWidth);
    }

    private bool UsesDensities(SizedImage sized) =>
        sized.Image.DisplayWidth is not null && sized.Sizes is null && _request.Layout != PictureLayout.FullWidth;

    private static bool HasOneSize(ImageAsset image) => image.Variants.All(variant => variant.Width == image.Width);
}
