using AssetPipeline.Catalog;

namespace AssetPipeline.Markup;

/// <summary>The HTML of a picture with a path that the build did not see, such as an upload: one URL for each image.</summary>
internal static class PlainPicture
{
    public static Element Build(PictureRequest request, Site site)
    {
        var main = request.Main;
        var img = new ImgElement(request, site.Options)
            .Build((main.Width, main.Height), request.AltOrWarn(site), [Layout(request)], decoding: null)
            .With("src", UrlOf(main.Image, site));
        if (request.Alternatives.Count == 0)
        {
            return img;
        }

        var picture = PictureStyle.Wrapper(site.Options);
        picture.Children.AddRange(request.Alternatives.Select(sized => sized.Within(main)).Select(sized => PictureStyle.Source()
            .With("media", sized.Media).With("srcset", UrlOf(sized.Image, site)?.Replace(" ", "%20"))
            .With("width", sized.Width).With("height", sized.Height)));
        picture.Children.Add(img);
        return picture;
    }

    private static string? Layout(PictureRequest request) => request.Layout switch
    {
        PictureLayout.None => null,
        _ when request.Main is { Width: not null, Height: not null } => Css.Cover,
        PictureLayout.FullWidth => Css.FullWidth,
        PictureLayout.Constrained when request.Main.Height is null => Css.Constrained,
        _ => null,
    };

    private static string? UrlOf(ImageAsset image, Site site)
    {
        if (!image.IsUnknown)
        {
            return site.Prefix + image.Url;
        }

        var path = image.Path.Trim();
        if (Urls.HasHostOrScheme(path))
        {
            return path;
        }

        PictureLog.NotBuilt(site, path);

        // The application serves it, and a CDN that holds the build's files may not.
        return path.Length == 0 ? null : Urls.AsPrefix(site.PathBase) + CatalogIndex.Unrooted(path);
    }
}
