using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace AssetPipeline.Measuring.Browsing;

/// <summary>An image as the site sent it, before any swap.</summary>
internal sealed record Download(string Url, long Bytes, string MediaType, bool HasCacheLifetime);

/// <summary>
/// Stands between one tab and the network: it allows one navigation, adds the user's headers, counts images and swaps them.
/// It speaks the browser's protocol itself, because the driver can pause requests but not responses.
/// </summary>
internal sealed partial class Traffic(
    ICDPSession session, SiteScope scope, IReadOnlyList<KeyValuePair<string, string>> headers, Func<string, byte[]?> swap)
{
    private readonly ConcurrentDictionary<string, Download> _downloads = new();
    private readonly ConcurrentDictionary<string, long> _startedAt = new();
    private readonly ConcurrentQueue<Link> _heldBack = new();
    private string? _mainFrame, _navigation;

    public IReadOnlyList<Download> Downloads => [.. _downloads.Values];

    /// <summary>Where the page's scripts tried to go.</summary>
    public IEnumerable<Link> HeldBack => _heldBack;

    /// <summary>Why the navigation was stopped at a redirect, if it was.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The page's own answer. The driver loses it when a script starts another navigation early.</summary>
    public (string Url, int Status)? Answer { get; private set; }

    /// <summary>A request that stays open, as for server events, stops counting after a while.</summary>
    public bool IsBusy => _startedAt.Values.Any(start => Environment.TickCount64 - start < 10_000);

    public async Task StartAsync()
    {
        session.MessageReceived += (_, message) => Receive(message.MessageID, message.MessageData);
        await session.SendAsync("Network.enable");
        await session.SendAsync("Network.setBypassServiceWorker", new { bypass = true });
        object[] patterns = [new { requestStage = "Request" }, new { requestStage = "Response", resourceType = "Image" }];
        await session.SendAsync("Fetch.enable", new { patterns });
    }

    private static string? Text(JsonElement element, string name) => element.TryGetProperty(name, out var value) ? value.ToString() : null;

    [GeneratedRegex(@"^(?!.*no-(cache|store)).*max-age=0*[1-9]", RegexOptions.IgnoreCase)]
    private static partial Regex Lifetime();

    private void Receive(string name, JsonElement data)
    {
        switch (name)
        {
            case "Network.requestWillBeSent" when Text(data, "type") is not ("EventSource" or "Media" or "Ping"):
                _startedAt[Text(data, "requestId")!] = Environment.TickCount64;
                break;
            case "Network.responseReceived" when Text(data, "requestId") == _navigation:
                var response = data.GetProperty("response");
                Answer = (Text(response, "url")!, response.GetProperty("status").GetInt32());
                break;
            case "Network.loadingFinished" or "Network.loadingFailed":
                _startedAt.TryRemove(Text(data, "requestId")!, out _);
                break;
            case "Fetch.requestPaused":
                _ = ResumeAsync(data.Clone());
                break;
        }
    }

    private async Task ResumeAsync(JsonElement paused)
    {
        try
        {
            var (requestId, url) = (Text(paused, "requestId")!, Text(paused.GetProperty("request"), "url")!);
            var isResponse = (Text(paused, "responseStatusCode") ?? Text(paused, "responseErrorReason")) is not null;
            await (isResponse ? OnImageAsync(requestId, url, paused) : OnRequestAsync(requestId, url, paused));
        }
        catch (PuppeteerException)
        {
            // The page has given up the request, or has been closed.
        }
    }

    private Task<JsonElement?> OnRequestAsync(string requestId, string address, JsonElement paused)
    {
        var url = Uri.TryCreate(address, UriKind.Absolute, out var parsed) ? parsed : null;
        if (Text(paused, "resourceType") == "Document" && (url is null || !MayNavigate(url, paused)))
        {
            // Unlike other failures, this one leaves the page that is shown in its place.
            return session.SendAsync("Fetch.failRequest", new { requestId, errorReason = "Aborted" });
        }

        if (headers.Count == 0 || url is null || !scope.Holds(url))
        {
            return session.SendAsync("Fetch.continueRequest", new { requestId });
        }

        var sent = paused.GetProperty("request").GetProperty("headers").Deserialize<Dictionary<string, string>>()!;
        var all = headers.UnionBy(sent, header => header.Key, StringComparer.OrdinalIgnoreCase);
        return session.SendAsync(
            "Fetch.continueRequest", new { requestId, headers = all.Select(h => new { name = h.Key, value = h.Value }) });
    }

    private bool MayNavigate(Uri url, JsonElement paused)
    {
        // A navigation keeps its networkId through redirects.
        var (frame, navigation) = (Text(paused, "frameId"), Text(paused, "networkId"));
        (_mainFrame, _navigation) = (_mainFrame ?? frame, _navigation ?? navigation);
        var refusal = scope.Refusal(url);
        var isGet = Text(paused.GetProperty("request"), "method") == "GET";
        if (navigation == _navigation)
        {
            Refusal = refusal is null ? null : $"it redirects to {url}, and {refusal}";
        }
        else if (frame == _mainFrame)
        {
            if (isGet)
            {
                _heldBack.Enqueue(new(url.AbsoluteUri));
            }

            return false;
        }

        return isGet && refusal is null;
    }

    private async Task OnImageAsync(string requestId, string url, JsonElement paused)
    {
        if (Text(paused, "responseStatusCode") == "200")
        {
            var received = paused.GetProperty("responseHeaders").EnumerateArray()
                .ToLookup(header => Text(header, "name")!, header => Text(header, "value")!, StringComparer.OrdinalIgnoreCase);
            var mediaType = received["Content-Type"].FirstOrDefault("").Split(';')[0];

            // A single-page application answers a missing image with its HTML.
            if (mediaType != "text/html")
            {
                var bytes = long.TryParse(received["Content-Length"].FirstOrDefault(), out var length)
                    ? length : await BodyLengthAsync(requestId);
                var hasLifetime = received.Contains("Cache-Control")
                    ? Lifetime().IsMatch(string.Join(',', received["Cache-Control"])) : received.Contains("Expires");
                _downloads[url] = new(url, bytes, mediaType, hasLifetime);
            }

            if (swap(url) is { } file)
            {
                // The browser tells an image's format from its bytes.
                object[] responseHeaders =
                    [new { name = "Content-Type", value = "image/png" }, new { name = "Access-Control-Allow-Origin", value = "*" }];
                await session.SendAsync(
                    "Fetch.fulfillRequest", new { requestId, responseCode = 200, responseHeaders, body = Convert.ToBase64String(file) });
                return;
            }
        }

        await session.SendAsync("Fetch.continueRequest", new { requestId });
    }

    private async Task<long> BodyLengthAsync(string requestId)
    {
        var answer = (await session.SendAsync("Fetch.getResponseBody", new { requestId }))!.Value;
        var body = Text(answer, "body")!;
        return answer.GetProperty("base64Encoded").GetBoolean() ? Convert.FromBase64String(body).Length : Encoding.UTF8.GetByteCount(body);
    }
}
