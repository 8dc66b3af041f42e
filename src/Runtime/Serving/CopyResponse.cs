using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.Features;

namespace AssetPipeline.Serving;

/// <summary>Sends a copy under the headers that the site set for the file, less those that describe the file's bytes.</summary>
internal static class CopyResponse
{
    private static readonly string[] Checksums = ["Content-MD5", "Digest", "Content-Digest", "Repr-Digest"];

    /// <summary>Sets the status and the headers, and returns the part of the copy to send.</summary>
    public static ByteWindow Describe(HttpContext context, IntactFile copy)
    {
        var response = context.Response;
        response.ContentLength = copy.Built.Bytes;
        response.Headers.ETag = $"\"{copy.Built.Sha256}\"";
        response.Headers.AcceptRanges = "bytes";
        Array.ForEach(Checksums, name => response.Headers.Remove(name));

        // A cache applies a 304's headers to what it holds, which may be another format of the same date.
        var window = Preconditions.Apply(context, isDateShared: true).Within(0, copy.Built.Bytes);
        response.ContentType = window.Count > 0 ? copy.Built.Format.MediaType() : null;
        return HttpMethods.IsHead(context.Request.Method) ? ByteWindow.None : window;
    }

    public static async Task SendAsync(IHttpResponseBodyFeature body, IntactFile copy, ByteWindow window, CancellationToken aborted)
    {
        if (window.Count == 0)
        {
            return;
        }

        if (copy.Found.PhysicalPath is { Length: > 0 } path)
        {
            await body.SendFileAsync(path, window.Start, window.Count, aborted);
            return;
        }

        await using var content = copy.Found.CreateReadStream();
        content.Seek(window.Start, SeekOrigin.Begin);
        await StreamCopyOperation.CopyToAsync(content, body.Stream, window.Count, aborted);
    }
}
