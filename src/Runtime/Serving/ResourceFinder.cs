using AssetPipeline.Catalog;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace AssetPipeline.Serving;

/// <summary>Looks requests up among the images of all the application's projects, plug-ins that are loaded later included.</summary>
internal sealed class ResourceFinder(ILogger log)
{
    private ResourceIndex? _index;

    public Resource? Find(HttpRequest request)
    {
        if (request.Path.Value is not { } path || !path.Contains('.'))
        {
            return null;
        }

        // Routes match with a slash at the end too.
        var resource = CurrentIndex().Find(path.TrimEnd('/'));
        var isBareVariant = resource?.Kind == ResourceKind.Variant && !AsksForNegotiation(request.QueryString.Value);
        return isBareVariant ? resource! with { Copies = [] } : resource;
    }

    private static bool AsksForNegotiation(ReadOnlySpan<char> query) =>
        query.StartsWith(Negotiation.Query) && query[Negotiation.Query.Length..] is [] or ['&' or '=', ..];

    private ResourceIndex CurrentIndex()
    {
        var (index, catalogs) = (_index, LoadedCatalogs.All);
        return index is not null && ReferenceEquals(index.Catalogs, catalogs) ? index : _index = new(catalogs, log);
    }
}
