using System.Text.RegularExpressions;
using AssetPipeline.Markup;

namespace AssetPipeline.Upgrading;

/// <summary>Reads a post's URLs from its own folder, whatever base element the page that shows it has.</summary>
/// <param name="pagePath">Under the application's root.</param>
/// <param name="pathBase">Starts and ends with a slash.</param>
internal sealed partial class PostUrls(string pagePath, string pathBase)
{
    // Uri resolves only against an absolute URL. This host never reaches the output.
    private readonly Uri _page = new($"http://post.invalid/{pagePath.TrimStart('/')}");

    /// <summary>The URL from the application's root, with no leading slash. Null for one that leads elsewhere, or is empty.</summary>
    public string? UnderRoot(string url)
    {
        if (url.StartsWith(pathBase, StringComparison.OrdinalIgnoreCase) && !Urls.HasHostOrScheme(url))
        {
            url = url[(pathBase.Length - 1)..];
        }

        return url is not ([] or ['#' or '?', ..]) && Uri.TryCreate(_page, url, out var resolved) && resolved.Host == _page.Host
            ? (resolved.PathAndQuery + resolved.Fragment).TrimStart('/')
            : null;
    }

    /// <summary>The tag with its image URLs resolved; null when that changes none.</summary>
    public Element? Resolve(ScannedTag scanned)
    {
        var (element, isChanged) = (new Element(scanned.Name), false);
        foreach (var (name, value) in scanned.Tag.Attributes)
        {
            var resolved = (scanned.Name, name) switch
            {
                ("img", "src") or ("video", "poster") => Resolve(value),
                ("img" or "source", "srcset") => Candidate().Replace(value, match => Resolve(match.Groups["url"].Value) + match.Groups["rest"].Value),
                ("a", "href") when ImageExtensions.MayBeImage(value.Split('?', '#')[0]) => Resolve(value),
                _ => value,
            };
            isChanged |= resolved != value;
            element.With(name, resolved);
        }

        return isChanged ? element : null;
    }

    private string Resolve(string url) => UnderRoot(url.Trim()) is { } path ? pathBase + path : url;

    /// <summary>A URL may hold commas, though not at its end. Its descriptors run up to the next one.</summary>
    [GeneratedRegex(@"(?<url>[^\s,](?:\S*[^\s,])?)(?<rest>[^,]*)")]
    private static partial Regex Candidate();
}
