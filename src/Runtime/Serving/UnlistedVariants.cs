using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;

namespace AssetPipeline.Serving;

/// <summary>
/// A large Debug build puts its variants in the web root without telling MapStaticAssets of each. This gives a request for one an
/// endpoint like that of the one file which is listed in their place, so the site's middleware and conventions apply as they would.
/// </summary>
internal sealed class UnlistedVariants(RequestDelegate next, WebRoot webRoot, IServiceProvider services)
{
    private const string Folder = "/_images/";
    private const string StandIn = "_images/unlisted-variants.txt";

    private static readonly FileExtensionContentTypeProvider ContentTypes = new() { Mappings = { [".avif"] = ImageFormat.Avif.MediaType() } };

    /// <summary>Null under UseStaticFiles, which finds the files by itself.</summary>
    private readonly Lazy<Endpoint?> _standIn = new(() => services.GetService<EndpointDataSource>()?.Endpoints
        .OfType<RouteEndpoint>().FirstOrDefault(endpoint => endpoint.RoutePattern.RawText?.TrimStart('/') == StandIn));

    public static bool AreIn(WebRoot webRoot) => webRoot[StandIn].Exists;

    public Task InvokeAsync(HttpContext context)
    {
        var isRead = HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method);
        if (isRead && FileOf(context.Request.Path.Value ?? "") is { } file && _standIn.Value is { } standIn)
        {
            // Routing leaves a request alone that already has an endpoint.
            context.SetEndpoint(new(Answer(file).ExecuteAsync, standIn.Metadata, Path.GetFileName(file)));
        }

        return next(context);
    }

    private static IResult Answer(string file) => Results.File(
        file,
        ContentTypes.TryGetContentType(file, out var mediaType) ? mediaType : null,
        entityTag: new($"\"{Uri.EscapeDataString(Path.GetFileName(file))}\""),
        enableRangeProcessing: true);

    /// <summary>What comes before the folder is the site's path base, unless the whole is another file's path.</summary>
    private string? FileOf(string path)
    {
        var start = path.LastIndexOf(Folder, StringComparison.Ordinal);
        var isOurs = start == 0 || (start > 0 && !webRoot[path].Exists);
        return isOurs && webRoot[path[start..]] is { Exists: true, IsDirectory: false } found ? found.PhysicalPath : null;
    }
}
