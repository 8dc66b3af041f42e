using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features.Authentication;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Net.Http.Headers;

namespace AssetPipeline.Serving;

/// <summary>Adds what caches must know to one response, once the site has set its own headers.</summary>
internal sealed class CacheHeaders(HttpContext context, Resource resource, WebRoot webRoot, ImageServingOptions options)
{
    private const string Immutable = "max-age=31536000, immutable";

    private static readonly string[] SharedCacheDirectives = ["public", "private", "s-maxage"];

    /// <summary>CDNs and nginx obey these, and those that end in -Cache-Control, before Cache-Control itself.</summary>
    private static readonly string[] SharedCacheHeaders = ["Surrogate-Control", "Edge-Control", "X-Accel-Expires"];

    // The application's own caches, where they come before a middleware that was placed by hand.
    private readonly IOutputCacheFeature? _outputCache = context.Features.Get<IOutputCacheFeature>();
    private readonly bool _hasResponseCache = context.Features.Get<IResponseCachingFeature>() is not null;

    private bool _isCopy;

    private HttpResponse Response => context.Response;

    public void MarkAsCopy()
    {
        _isCopy = true;

        // Output caching obeys neither Vary nor Cache-Control. Response caching reads them before the response starts.
        _outputCache?.Context.AllowCacheStorage = false;
        if (_hasResponseCache)
        {
            Apply();
        }
    }

    public Task OnStartingAsync()
    {
        Apply();
        return Task.CompletedTask;
    }

    private void Apply()
    {
        if (!_isCopy && !SeemsToBeTheFile())
        {
            return;
        }

        if (resource.IsNegotiated && (_isCopy || !IsFromWorkerScript()))
        {
            VaryByAccept();
        }

        var hasLifetime = Response.Headers.CacheControl.Count > 0 || Response.Headers.Expires.Count > 0;
        if (resource.Kind == ResourceKind.Variant && Response.StatusCode < StatusCodes.Status400BadRequest && !hasLifetime)
        {
            // A lifetime invites a proxy to store the answer, which may be for signed-in users only.
            var isSignedIn = context.Features.Get<IHttpAuthenticationFeature>()?.User?.Identity?.IsAuthenticated == true;
            Response.Headers.CacheControl = isSignedIn ? $"private, {Immutable}" : Immutable;
        }

        if (_isCopy && resource.IsNegotiated && !options.AllowSharedCaches)
        {
            KeepFromSharedCaches();
        }
    }

    /// <summary>Not an error, a fallback page, a placeholder picture or another file of the same name.</summary>
    private bool SeemsToBeTheFile()
    {
        var isImage = Response.ContentType?.StartsWith("image/", StringComparison.OrdinalIgnoreCase);
        var hidesLength = Response.Headers.ContentEncoding.Count > 0
            || (Response.ContentLength is null or 0 && HttpMethods.IsHead(context.Request.Method));
        var length = resource.File.Bytes;
        return Response.StatusCode switch
        {
            StatusCodes.Status200OK => isImage == true && (hidesLength ? IsInWebRoot() : Response.ContentLength == length),
            StatusCodes.Status206PartialContent => isImage == true && Response.GetTypedHeaders().ContentRange?.Length == length,
            StatusCodes.Status304NotModified => isImage != false && IsInWebRoot(),
            _ => false,
        };
    }

    private bool IsInWebRoot() => webRoot[resource.File.Path] is { Exists: true } found && found.Length == resource.File.Bytes;

    /// <summary>
    /// A service worker that stores the file for use offline sends no image's Accept header. With Vary, the stored answer would never
    /// match a page's request. Any client can show the file itself, so leaving Vary out is safe.
    /// </summary>
    private bool IsFromWorkerScript()
    {
        var request = context.Request.Headers;
        return request["Sec-Fetch-Dest"] == "empty"
            && Uri.TryCreate(request.Referer, UriKind.Absolute, out var referrer)
            && referrer.AbsolutePath.EndsWith(".js", StringComparison.OrdinalIgnoreCase);
    }

    private void VaryByAccept()
    {
        var names = Response.Headers.GetCommaSeparatedValues(HeaderNames.Vary);
        if (!names.Contains("*") && !names.Contains(HeaderNames.Accept, StringComparer.OrdinalIgnoreCase))
        {
            Response.Headers.Vary = string.Join(", ", names.Append(HeaderNames.Accept));
        }
    }

    private void KeepFromSharedCaches()
    {
        // Each directive has the form name or name=value, and a quoted value may hold commas.
        var directives = NameValueHeaderValue.TryParseList(Response.Headers.CacheControl, out var parsed) ? parsed : [];
        var kept = directives
            .Where(directive => !SharedCacheDirectives.Contains(directive.Name.Value, StringComparer.OrdinalIgnoreCase));
        Response.Headers.CacheControl = string.Join(", ", kept.Select(directive => directive.ToString()).Prepend("private"));

        foreach (var name in Response.Headers.Keys.Where(IsForSharedCaches).ToList())
        {
            Response.Headers.Remove(name);
        }
    }

    private static bool IsForSharedCaches(string header) =>
        header.EndsWith("-Cache-Control", StringComparison.OrdinalIgnoreCase)
        || SharedCacheHeaders.Contains(header, StringComparer.OrdinalIgnoreCase);
}
