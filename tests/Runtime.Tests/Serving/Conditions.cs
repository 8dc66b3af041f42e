namespace AssetPipeline.Tests.Serving;

internal static class Conditions
{
    private const string LongAgo = "Mon, 01 Jan 2001 00:00:00 GMT";

    private static readonly string[] Requests =
    [
        "Range: bytes=0-0", "Range: bytes=10-17000", "Range: bytes=19990-", "Range: bytes=-7", "Range: bytes=-999999",
        "Range: bytes=5-999999", "Range: bytes=999999-", "Range: bytes=-0", "Range: bytes=0-1,5-6", "Range: bytes=9-2", "Range: nonsense",
        "Range: bytes=3-9|If-Range: {tag}", "Range: bytes=3-9|If-Range: W/{tag}", "Range: bytes=3-9|If-Range: \"other\"",
        $"Range: bytes=3-9|If-Range: {LongAgo}", "Range: bytes=3-9|If-None-Match: {tag}",
        "If-None-Match: *", "If-None-Match: \"other\", {tag}", "If-None-Match: \"other\"|If-Modified-Since: {date}",
        "If-Match: {tag}", "If-Match: *", "If-Match: \"other\"", "If-Match: W/{tag}",
        "If-Modified-Since: {date}", $"If-Modified-Since: {LongAgo}", "If-Modified-Since: Fri, 01 Jan 2100 00:00:00 GMT",
        "If-Modified-Since: soon", "If-Unmodified-Since: {date}", $"If-Unmodified-Since: {LongAgo}",
    ];

    /// <summary>Two URLs with the same content answer conditional and range requests alike, each given its own validators.</summary>
    public static async Task AssertAlike(Func<string[], Task<Answer>> actual, Func<string[], Task<Answer>> reference)
    {
        var (actualWhole, referenceWhole) = (await actual([]), await reference([]));
        foreach (var request in Requests)
        {
            var (got, expected) = (await actual(Fill(request, actualWhole)), await reference(Fill(request, referenceWhole)));
            Assert.Equal((request, expected.Status, expected["Content-Range"]), (request, got.Status, got["Content-Range"]));
            Assert.Equal(expected.Body, got.Body);
        }
    }

    private static string[] Fill(string request, Answer whole) =>
        request.Replace("{tag}", whole["ETag"]).Replace("{date}", whole["Last-Modified"]).Split('|');
}
