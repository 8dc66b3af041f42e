namespace AssetPipeline.Markup.Upgrading;

/// <summary>What the tags of one page share. They must come in the order of the document.</summary>
internal sealed class PageState(PictureOptions options, ContentPolicy policy)
{
    private const int LargeWidth = 400;
    private const int LargeHeight = 200;

    // A large transparent picture is as often a masthead as the main picture, so a few of them get the benefit of the doubt.
    private int _eagerLeft = 3;

    public PictureOptions Options => options;

    public ContentPolicy Policy => policy;

    /// <summary>Whether the page has <see cref="FitScript"/>.</summary>
    public bool HasScript { get; set; }

    /// <summary>Whether this may be the page's first large picture, which must not be lazy.</summary>
    public bool TakeEagerPlace(ImgTag tag, ImageAsset image)
    {
        if (_eagerLeft == 0 || tag.IsMinor || image.Source.Width < LargeWidth || image.Source.Height < LargeHeight)
        {
            return false;
        }

        _eagerLeft = image.IsTransparent ? _eagerLeft - 1 : 0;
        return true;
    }
}
