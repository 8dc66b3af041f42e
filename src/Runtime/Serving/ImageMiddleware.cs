using AssetPipeline.Catalog;
using Microsoft.AspNetCore.Http;

namespace AssetPipeline.Serving;

/// <summary>
/// Serves nothing by itself. The site's whole pipeline runs on the path that was asked for, so its authorization, rewrites and
/// headers apply, and a copy is sent only in place of the very file that it was made from.
/// </summary>
internal sealed class ImageMiddleware(RequestDelegate next, ResourceFinder resources, WebRoot webRoot, ImageServingOptions options)
{
    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (resources.Find(request) is not { } resource || !(HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)))
        {
            return next(context);
        }

        // Placed both automatically and by hand, the outer one does the work.
        if (context.Features.Get<CacheHeaders>() is not null || context.Response.HasStarted)
        {
            return next(context);
        }

        // Callbacks run in reverse, so this one sees what the site's own have set.
        var headers = new CacheHeaders(context, resource, webRoot, options);
        context.Features.Set(headers);
        context.Response.OnStarting(headers.OnStartingAsync);
        return resource.Kind == ResourceKind.Copy ? AnswerForSourceAsync(context, resource, headers)
            : resource.IsNegotiated ? NegotiateAsync(context, resource, headers)
            : next(context);
    }

    private async Task NegotiateAsync(HttpContext context, Resource resource, CacheHeaders headers)
    {
        if (await FirstIntactAsync(AcceptedCopies.Of(resource, context.Request.Headers)) is { } copy
            && await webRoot.FindIntactAsync(resource.File) is { } file)
        {
            await Substitution.RunAsync(context, next, file, copy, headers);
        }
        else
        {
            await next(context);
        }
    }

    /// <summary>The site is asked for a.png in place of a.png.avif, or that name would lead around its rules for the first.</summary>
    private async Task AnswerForSourceAsync(HttpContext context, Resource resource, CacheHeaders headers)
    {
        var asked = context.Request.Path;
        var path = asked.Value!.TrimEnd('/');
        var folder = path[..(path.LastIndexOf('/') + 1)];
        var isAnotherFile = folder.TrimStart('/').Length > resource.File.Path.LastIndexOf('/') + 1 && webRoot[path].Exists;
        if (isAnotherFile || await FirstIntactAsync(resource.Copies) is not { } copy)
        {
            await next(context);
            return;
        }

        if (await webRoot.FindIntactAsync(resource.File) is not { } file)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        context.Request.Path = new(folder + Path.GetFileName(resource.File.Path));
        try
        {
            await Substitution.RunAsync(context, next, file, copy, headers);
        }
        finally
        {
            context.Request.Path = asked;
        }
    }

    private async ValueTask<IntactFile?> FirstIntactAsync(IEnumerable<ServedFile> copies)
    {
        foreach (var copy in copies)
        {
            if (await webRoot.FindIntactAsync(copy) is { } intact)
            {
                return intact;
            }
        }

        return null;
    }
}
