using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Headers;
using Microsoft.Net.Http.Headers;

namespace AssetPipeline.Serving;

/// <summary>Conditional and range requests, in the order of RFC 9110, section 13.2.2.</summary>
internal static class Preconditions
{
    /// <summary>Turns a 200 that has not started into the 206, 304, 412 or 416 that the request calls for.</summary>
    /// <param name="context">Its response's headers describe the whole body.</param>
    /// <param name="isDateShared">Whether other formats have the same Last-Modified, so that it cannot vouch for a range.</param>
    public static ByteWindow Apply(HttpContext context, bool isDateShared)
    {
        var (request, response) = (context.Request.GetTypedHeaders(), context.Response.GetTypedHeaders());
        var hasFailed = request.Headers.IfMatch.Count > 0
            ? !Matches(request.IfMatch, response, strongly: true)
            : response.LastModified > request.IfUnmodifiedSince;
        if (hasFailed)
        {
            return Refuse(context.Response, StatusCodes.Status412PreconditionFailed);
        }

        var isUnchanged = request.Headers.IfNoneMatch.Count > 0
            ? Matches(request.IfNoneMatch, response, strongly: false)
            : request.IfModifiedSince is { } since && since >= response.LastModified && since <= DateTimeOffset.UtcNow;
        if (isUnchanged)
        {
            context.Response.StatusCode = StatusCodes.Status304NotModified;
            response.ContentLength = null;
            return ByteWindow.None;
        }

        // Several ranges get the whole body, as they do from the static file middleware.
        var takesRanges = HttpMethods.IsGet(context.Request.Method) && response.Headers.AcceptRanges == "bytes";
        return takesRanges && response.ContentLength is { } length
            && request.Range is { Ranges.Count: 1 } range && range.Unit.Equals("bytes", StringComparison.OrdinalIgnoreCase)
            && IsRangeCurrent(request, response, isDateShared)
            ? ApplyRange(context.Response, range.Ranges.Single(), length)
            : ByteWindow.All;
    }

    private static bool Matches(IList<EntityTagHeaderValue> asked, ResponseHeaders response, bool strongly)
    {
        var tags = response.GetList<EntityTagHeaderValue>(HeaderNames.ETag);
        return asked.Any(tag => tag.Equals(EntityTagHeaderValue.Any) || tags.Any(own => own.Compare(tag, strongly)));
    }

    private static bool IsRangeCurrent(RequestHeaders request, ResponseHeaders response, bool isDateShared) => request.IfRange switch
    {
        { EntityTag: { } tag } => Matches([tag], response, strongly: true),
        { LastModified: { } date } => !isDateShared && date == response.LastModified,
        _ => request.Headers.IfRange.Count == 0,
    };

    private static ByteWindow ApplyRange(HttpResponse response, RangeItemHeaderValue range, long length)
    {
        // Without a start, the range's end counts the last bytes.
        var first = range.From ?? Math.Max(length - range.To!.Value, 0);
        var last = range.From is null ? length - 1 : Math.Min(range.To ?? long.MaxValue, length - 1);
        if (first >= length)
        {
            response.GetTypedHeaders().ContentRange = new(length);
            return Refuse(response, StatusCodes.Status416RangeNotSatisfiable);
        }

        response.StatusCode = StatusCodes.Status206PartialContent;
        response.GetTypedHeaders().ContentRange = new(first, last, length);
        response.ContentLength = last - first + 1;
        return new(first, last - first + 1);
    }

    /// <summary>With the image's lifetime, a cache would keep the error.</summary>
    private static ByteWindow Refuse(HttpResponse response, int status)
    {
        response.StatusCode = status;
        response.ContentLength = 0;
        response.ContentType = null;
        response.Headers.Remove(HeaderNames.CacheControl);
        response.Headers.Remove(HeaderNames.Expires);
        return ByteWindow.None;
    }
}
