using System.Collections.Concurrent;
using System.Net;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Gets one URL's body, within limits of time and size. No failure quotes a server or an exception, which may repeat a secret.</summary>
/// <param name="maxBytes">Of a body, once it is decompressed.</param>
/// <param name="timeLimit">For one try as a whole.</param>
/// <param name="proxy">The system's, outside tests.</param>
internal sealed class Downloader(long maxBytes, TimeSpan timeLimit, IWebProxy proxy) : IDisposable
{
    private const int Tries = 3, MostRedirects = 5;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(30), LongestRetryAfter = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<string, Host> _hosts = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler
    {
        // The handler would take any header but Authorization along to another host.
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        UseCookies = false,
        Proxy = proxy,
    })
    { Timeout = Timeout.InfiniteTimeSpan };

    /// <exception cref="DiagnosticException">With the URL in it.</exception>
    public async Task<byte[]> GetAsync(RemoteAddress address, (string Name, string Value)? header, CancellationToken cancellation)
    {
        var host = _hosts.GetOrAdd(OriginOf(address.Url), _ => new());
        for (var tries = 1; ; tries++)
        {
            if (host.GivenUp is { } reason)
            {
                throw new DiagnosticException(RemoteProblems.NotDownloaded(address, reason));
            }

            var (body, failure) = await TryAsync(address, header, host, cancellation);
            if (failure is null)
            {
                return body!;
            }

            if (!failure.MayPass || tries == Tries)
            {
                // So that a thousand URLs do not each wait for a host that is not there.
                host.GivenUp ??= host.HasAnswered ? null : failure.Reason;
                throw new DiagnosticException(RemoteProblems.NotDownloaded(address, failure.Reason));
            }

            await Task.Delay(FirstPause * tries, cancellation);
        }
    }

    public void Dispose() => _client.Dispose();

    private static string OriginOf(Uri url) => url.GetLeftPart(UriPartial.Authority);

    private static HttpRequestMessage Request(Uri url, (string Name, string Value)? header)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        if (header is var (name, value))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        // A host that negotiates would answer WebP or AVIF with a lossy copy of what it has.
        AddUnlessGiven("Accept", "image/jpeg, image/png, image/gif, */*;q=0.5");
        AddUnlessGiven("User-Agent", "AssetPipeline");
        return request;

        void AddUnlessGiven(string key, string text) => _ = request.Headers.Contains(key) || request.Headers.TryAddWithoutValidation(key, text);
    }

    private static Failure Refusal(HttpResponseMessage response, Host host)
    {
        var status = (int)response.StatusCode;
        var isBusy = status is 408 or 429 or 500 or 502 or 503 or 504;
        var retryAfter = response.Headers.RetryAfter;
        var wait = retryAfter?.Delta ?? retryAfter?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow);
        if (isBusy && wait > LongestRetryAfter)
        {
            return new(host.GivenUp = $"the host answered {status}, and asks to wait {wait.Value.TotalSeconds:0} seconds");
        }

        if (isBusy && wait > TimeSpan.Zero)
        {
            host.Ready = Task.WhenAll(host.Ready, Task.Delay(wait.Value));
        }

        return new($"the host answered {status}", isBusy);
    }

    private static string ReasonOf(HttpRequestError error) => error switch
    {
        HttpRequestError.NameResolutionError => "the name of the host or the proxy was not found",
        HttpRequestError.ConnectionError => "no connection could be made",
        HttpRequestError.SecureConnectionError => "no secure connection could be made",
        HttpRequestError.ProxyTunnelError => "the proxy refused",
        _ => "the answer was cut off or damaged",
    };

    private async Task<(byte[]? Body, Failure? Failure)> TryAsync(
        RemoteAddress address, (string, string)? header, Host host, CancellationToken cancellation)
    {
        await host.Ready.WaitAsync(cancellation);
        using var whole = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(whole.Token);
        whole.CancelAfter(timeLimit);
        try
        {
            var url = address.Url;
            for (var redirects = 0; redirects <= MostRedirects; redirects++)
            {
                silence.CancelAfter(LongestSilence);
                using var request = Request(url, header);
                using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, silence.Token);
                host.HasAnswered = true;
                if (response.StatusCode == HttpStatusCode.OK)
                {
                    return (await ReadAsync(response.Content, address, silence), null);
                }

                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
                {
                    return (null, Refusal(response, host));
                }

                if (!Uri.TryCreate(url, location, out var next) || (next.Scheme != Uri.UriSchemeHttps && next.Scheme != url.Scheme))
                {
                    return (null, new("it redirects to an address that is not https"));
                }

                (header, url) = (OriginOf(next) == OriginOf(url) ? header : null, next);
            }

            return (null, new($"it redirects more than {MostRedirects} times"));
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return (null, new(whole.IsCancellationRequested
                ? "it took longer than AssetPipelineImageTimeout"
                : $"the host was silent for {LongestSilence.TotalSeconds:0} seconds"));
        }
        catch (Exception e) when (e is HttpRequestException or IOException or InvalidDataException or InvalidOperationException)
        {
            return (null, new(ReasonOf((e as HttpRequestException)?.HttpRequestError ?? HttpRequestError.Unknown), MayPass: true));
        }
    }

    private async Task<byte[]> ReadAsync(HttpContent content, RemoteAddress address, CancellationTokenSource silence)
    {
        using var body = new MemoryStream();
        await using var stream = await content.ReadAsStreamAsync(silence.Token);
        var buffer = new byte[1 << 16];
        var limit = Math.Min(maxBytes, Array.MaxLength - buffer.Length);
        while (Math.Max(body.Length, content.Headers.ContentLength ?? 0) <= limit)
        {
            silence.CancelAfter(LongestSilence);
            var count = await stream.ReadAsync(buffer, silence.Token);
            if (count == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, count);
        }

        throw new DiagnosticException(RemoteProblems.TooLarge(address, limit));
    }

    /// <param name="Reason">Follows "could not be downloaded:".</param>
    /// <param name="MayPass">Whether another try may succeed.</param>
    private sealed record Failure(string Reason, bool MayPass = false);

    /// <summary>What one download learns of a host holds for the others too.</summary>
    private sealed class Host
    {
        public bool HasAnswered { get; set; }

        public string? GivenUp { get; set; }

        /// <summary>Ends when its Retry-After does.</summary>
        public Task Ready { get; set; } = Task.CompletedTask;
    }
}
