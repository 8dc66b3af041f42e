using Microsoft.AspNetCore.Components;
using Microsoft.Extensions.Options;

namespace AssetPipeline.Markup;

/// <summary>Where a page is being shown.</summary>
/// <param name="Options">The application's settings.</param>
/// <param name="Origin">Scheme and host; empty when there is no request, as in an e-mail.</param>
/// <param name="PathBase">Percent-encoded.</param>
internal sealed record Site(PictureOptions Options, string Origin, string PathBase)
{
    public string Prefix { get; } = Urls.AsPrefix(Options.BaseUrl ?? PathBase);

    public IServiceProvider? Services { get; init; }

    /// <summary>Where a Blazor component is being shown.</summary>
    public static Site Of(IServiceProvider? services)
    {
        var options = OptionsFrom(services);
        try
        {
            if (services?.GetService(typeof(NavigationManager)) is NavigationManager navigation)
            {
                var root = new Uri(navigation.BaseUri);
                return new(options, root.GetLeftPart(UriPartial.Authority), root.AbsolutePath) { Services = services };
            }
        }
        catch (InvalidOperationException)
        {
            // Outside a request the navigation manager has no address, and offers no way to ask first.
        }

        return new(options, "", "") { Services = services };
    }

    public static PictureOptions OptionsFrom(IServiceProvider? services) =>
        (services?.GetService(typeof(IOptions<PictureOptions>)) as IOptions<PictureOptions>)?.Value ?? new();

    public string AbsoluteUrl(string url) =>
        Uri.TryCreate(Origin + Urls.AsPrefix(PathBase), UriKind.Absolute, out var root) && Origin.Length > 0
            ? new Uri(root, Prefix + url).AbsoluteUri
            : Prefix + url;
}
