using System.Globalization;
using System.Text.RegularExpressions;
using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>What one img of a post asks for.</summary>
internal sealed partial class PostImage(ImgTag tag, PostUrls urls, Site site)
{
    private static readonly string[] Read = ["src", "alt", "width", "height", "sizes"];

    /// <summary>"light" or "dark" where the URL is marked for one colour scheme, and otherwise empty.</summary>
    public string Scheme => SchemeMark().Match(tag.Src).Groups["scheme"].Value;

    /// <summary>False for a tag that chooses its own files, or whose size is not in pixels.</summary>
    public bool CanBePicture => tag.Src.Length > 0 && tag["srcset"] is null && IsInPixels("width") && IsInPixels("height");

    /// <param name="sizes">For a tag that says nothing of its size.</param>
    /// <param name="dark">The other half of a pair.</param>
    public PictureRequest Request(string? sizes, PostImage? dark)
    {
        var (image, width, height) = (Find(), Pixels("width"), Pixels("height"));
        var main = new SizedImage(image) { Width = width, Height = height, Sizes = tag.Sizes ?? (width is null && height is null ? sizes : null) };
        return new(main)
        {
            Alternatives = PictureRequest.ForDark(dark?.Find(), preset: null),

            // Markdown cannot leave the attribute out, so an empty one gives way to any other text.
            Alt = new[] { tag["alt"], dark?.Alt, image.Alt }.FirstOrDefault(alt => !string.IsNullOrEmpty(alt)) ?? tag["alt"],
            Attributes = tag.Attributes.Where(pair => !Read.Contains(pair.Key)).ToDictionary(pair => pair.Key, object (pair) => pair.Value),
        };
    }

    private string? Alt => tag["alt"];

    /// <summary>A diagram stays sharp without a setting of its own, so that one item can take all of a post's pictures.</summary>
    private static ImageAsset KeepVector(ImageAsset image, string fragment)
    {
        if (image is not { Source.Format: ImageFormat.Svg, Fallback.Format: not ImageFormat.Svg, ShowsWholeSource: true, IsDropped: false, IsPreset: false })
        {
            return image;
        }

        var url = Urls.Encode(image.Entry?.UrlBase + image.Path) + fragment;
        var itself = new ImageVariant { Url = url, Width = image.Source.Width, Height = image.Source.Height, Format = ImageFormat.Svg };
        return new() { Path = image.Path, Alt = image.Alt, DisplayWidth = image.DisplayWidth, Variants = [itself] };
    }

    private ImageAsset Find()
    {
        var url = SchemeMark().Replace(tag.Src, "");
        var path = urls.UnderRoot(url);
        var image = LocalImage.At(path is null ? url : site.PathBase + path, site, pagePath: null)?.Image;
        var fragment = url.Contains('#') ? url[url.IndexOf('#')..] : "";

        // The slash keeps a colon in the first folder's name from reading as a scheme.
        return image is null ? new() { Path = path is null ? url : $"/{path}", IsUnknown = true } : KeepVector(image, fragment);
    }

    private bool IsInPixels(string attribute) => tag[attribute] is null || Pixels(attribute) is not null;

    private int? Pixels(string attribute) =>
        int.TryParse(tag[attribute]?.Replace("px", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var pixels) && pixels > 0 ? pixels : null;

    [GeneratedRegex(@"#(?:(?<scheme>light|dark)|gh-(?<scheme>light|dark)-mode-only)\z")]
    private static partial Regex SchemeMark();
}
