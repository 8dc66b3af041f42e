using System.Security.Cryptography;
using AssetPipeline.Catalog;
using AssetPipeline.Protocol;
using AssetPipeline.Serving;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Logging;

namespace AssetPipeline.OnRequest;

/// <summary>
/// Serves the files of projects that were built on request. A source's own URL is answered by the site, so its rules and headers
/// apply, and what the worker made is sent in place of the source.
/// </summary>
internal sealed class OnRequestMiddleware
{
    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    private readonly RequestDelegate _next;
    private readonly WebRoot _webRoot;
    private readonly List<OnRequestImages> _projects;
    private readonly HashSet<string> _extensions;

    public OnRequestMiddleware(RequestDelegate next, IReadOnlyList<ImageCatalog> catalogs, WebRoot webRoot, ILogger log)
    {
        (_next, _webRoot) = (next, webRoot);

        // The application's own paths could also be the ends of a library's.
        _projects = [.. catalogs.Select(catalog => catalog.OnRequest!).OrderByDescending(project => project.UrlBase.Length)];
        _extensions = catalogs.SelectMany(catalog => catalog.Paths).Select(path => Path.GetExtension(path))
            .Concat(ContentTypes.Mappings.Where(type => type.Value.StartsWith("image/", StringComparison.Ordinal)).Select(type => type.Key))
            .Append(".avif").ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var worker in _projects.Select(project => project.Worker!))
        {
            worker.Report = (text, isError) => log.ImageHasProblem(isError ? LogLevel.Error : LogLevel.Warning, text);

            // It starts beside the application, and not under the first page. A failure shows again at the next question.
            _ = worker.AskAsync(Question.List, "", CancellationToken.None);
        }
    }

    public async Task InvokeAsync(HttpContext context)
    {
        OnRequestImages.NoteRequest();
        var isRead = HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method);

        // Placed both automatically and by hand, the outer one does the work.
        var isOuter = context.Features.Get<OnRequestMiddleware>() is null;
        context.Features.Set(this);
        foreach (var project in isRead && isOuter ? _projects : [])
        {
            if (await TryAnswerAsync(context, project, context.Request.Path.Value ?? ""))
            {
                return;
            }
        }

        await _next(context);
    }

    private static Task SendTextAsync(HttpContext context, int status, string text)
    {
        context.Response.Headers.CacheControl = "no-store";
        return Results.Text(text, "text/plain", Line.Utf8, status).ExecuteAsync(context);
    }

    /// <summary>The answer starts with the id, so that the browser can tell it from a fallback page.</summary>
    private static async Task AnswerBrowserAsync(HttpContext context, OnRequestImages project)
    {
        var (verb, field) = context.Request.Query.FirstOrDefault();
        await (verb is Question.List or Question.Describe
            ? SendTextAsync(context, StatusCodes.Status200OK,
                Line.Join([project.Address.Id, .. await project.Worker!.AskAsync(verb, field.ToString(), context.RequestAborted)]))
            : SendTextAsync(context, StatusCodes.Status400BadRequest, ""));
    }

    private async Task<bool> TryAnswerAsync(HttpContext context, OnRequestImages project, string path)
    {
        if (path.EndsWith($"/{BrowserChannel.Route}{project.Address.Id}", StringComparison.Ordinal))
        {
            await AnswerBrowserAsync(context, project);
            return true;
        }

        var mayBeOurs = _extensions.Contains(Path.GetExtension(path)) || ResourceIndex.IsInVariantFolder(path)
            || (project.Address.Stylesheet is { } stylesheet && path.EndsWith(stylesheet, StringComparison.OrdinalIgnoreCase));
        if (!mayBeOurs
            || await project.Worker!.AskAsync(Question.File, path, context.RequestAborted) is not [var outcome, var ours, .. var rest])
        {
            return false;
        }

        // What comes before our path is the site's path base, unless the whole is another file's path.
        var isAnotherFile = path.Count(c => c == '/') > ours.Count(c => c == '/') + 1 && _webRoot[path].Exists;
        if (isAnotherFile)
        {
            return false;
        }

        await (outcome switch
        {
            Question.Made => SendAsync(context, ours, mediaType: rest[0], Convert.FromBase64String(rest[1]), source: rest[2..]),
            Question.Failed => SendTextAsync(context, StatusCodes.Status500InternalServerError, rest[0]),
            _ => SendTextAsync(context, StatusCodes.Status404NotFound, "The published site has no file here."),
        });
        return true;
    }

    private async Task SendAsync(HttpContext context, string path, string mediaType, byte[] bytes, string[] source)
    {
        // The URL stays the same when the image is edited.
        context.Response.OnStarting(() =>
        {
            context.Response.Headers.CacheControl = "no-cache";
            return Task.CompletedTask;
        });

        var hash = Convert.ToHexString(SHA256.HashData(bytes));
        if (source is not [var sourcePath, var length, var sourceHash, var format] || _webRoot[sourcePath] is not { Exists: true } found)
        {
            await Results.Bytes(bytes, mediaType, entityTag: new($"\"{hash}\""), enableRangeProcessing: true).ExecuteAsync(context);
            return;
        }

        var asked = context.Request.Path;
        if (path != sourcePath)
        {
            context.Request.Path = new($"{asked.Value![..^path.Length]}{sourcePath}");
        }

        try
        {
            var made = new IntactFile(new(path, Enum.Parse<ImageFormat>(format), bytes.Length, hash), new MadeFile(path, bytes));
            var file = new IntactFile(new(sourcePath, made.Built.Format, Line.Number(length), sourceHash), found);
            await Substitution.RunAsync(context, _next, file, made, headers: null);
        }
        finally
        {
            context.Request.Path = asked;
        }
    }
}
