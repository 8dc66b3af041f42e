using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>Replaces the img tags of a post with pictures.</summary>
internal sealed partial class PostPictures
{
    private readonly string _html;
    private readonly Site _site;
    private readonly PostUrls _urls;
    private readonly List<ScannedTag> _tags;

    public PostPictures(string html, string pagePath, Site site)
    {
        ArgumentNullException.ThrowIfNull(html);
        ArgumentNullException.ThrowIfNull(pagePath);
        (_html, _site, _urls) = (html, site, new(pagePath, site.PathBase));
        _tags = ImgScanner.Scan(html, "img", "source", "video", "a");
    }

    public string Write(string? sizes, bool isFirstPriority)
    {
        var result = new StringBuilder();
        var (copied, isPriority) = (0, isFirstPriority);
        for (var index = 0; index < _tags.Count; index++)
        {
            var first = _tags[index];
            List<Element> replacement;
            if (ImageAt(index) is { } image)
            {
                var twin = TwinOf(image, ref index);
                var request = twin is not null && image.Scheme == "dark" ? twin.Request(sizes, dark: image) : image.Request(sizes, dark: twin);
                replacement = PictureMarkup.Build(request with { Priority = isPriority }, _site);
            }
            else
            {
                replacement = _urls.Resolve(first) is { } resolved ? [resolved] : [];
            }

            isPriority &= first.Name != "img";
            if (replacement.Count > 0)
            {
                result.Append(_html, copied, first.Start - copied).AppendJoin("", replacement.Select(ElementHtml.Whole));
                copied = _tags[index].End;
            }
        }

        return result.Append(_html, copied, _html.Length - copied).ToString();
    }

    private PostImage? ImageAt(int index) =>
        index < _tags.Count && _tags[index] is { Name: "img", IsInPicture: false } scanned
        && new PostImage(scanned.Tag, _urls, _site) is { CanBePicture: true } image
            ? image
            : null;

    /// <summary>The image for the other colour scheme, if it comes next. The index then moves to it.</summary>
    private PostImage? TwinOf(PostImage image, ref int index)
    {
        var next = _tags.ElementAtOrDefault(index + 1)?.Name == "a" ? index + 2 : index + 1;
        if (ImageAt(next) is not { } twin || (image.Scheme, twin.Scheme) is not (("light", "dark") or ("dark", "light"))
            || !BetweenTwins().IsMatch(_html.AsSpan(_tags[index].End.._tags[next].Start)))
        {
            return null;
        }

        index = next;
        return twin;
    }

    /// <summary>What Markdown puts between two images on a line, on two lines or in two paragraphs, each perhaps in a link.</summary>
    [GeneratedRegex(@"\A(?>(?<link></a>)?\s*(?:<br ?/?>|</p>\s*<p>)?\s*)(?(link)<a [^<>]*>)\z")]
    private static partial Regex BetweenTwins();
}
