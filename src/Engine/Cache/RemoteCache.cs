using System.Net;
using System.Net.Http.Headers;
using System.Text;

namespace AssetPipeline.Engine.Cache;

/// <summary>Entries on an HTTP server, at the base URL plus the key. It never fails a build: it reports, and steps aside.</summary>
internal sealed class RemoteCache : IDisposable
{
    private const int LargestEntry = 512 << 20;

    private readonly HttpClient _client;
    private readonly WaitBudget _waitBudget;
    private readonly CancellationTokenSource _givenUp = new();
    private volatile bool _isReadOnly;
    private string? _trouble;

    public RemoteCache(Uri url, bool isReadOnly, TimeSpan timeout, AuthenticationHeaderValue? credentials)
    {
        // The handler drops the Authorization header on every redirect.
        var handler = new SocketsHttpHandler { MaxAutomaticRedirections = 3, MaxConnectionsPerServer = 16, UseCookies = false };
        var baseAddress = new Uri(url.AbsoluteUri.TrimEnd('/') + "/");
        _client = new(handler) { BaseAddress = baseAddress, Timeout = timeout, MaxResponseContentBufferSize = LargestEntry };
        _client.DefaultRequestHeaders.Authorization = credentials;
        _waitBudget = new(timeout);
        _isReadOnly = isReadOnly;
    }

    /// <summary>The first thing that went wrong, in words that follow "The remote cache".</summary>
    public string? Trouble => _trouble;

    public static AuthenticationHeaderValue? CredentialsFrom(Func<string, string?> environment)
    {
        if (environment("ASSETPIPELINE_CACHE_TOKEN")?.Trim() is [_, ..] token)
        {
            return new("Bearer", token.ReplaceLineEndings(""));
        }

        return environment("ASSETPIPELINE_CACHE_USER") is [_, ..] user
            ? new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{environment("ASSETPIPELINE_CACHE_PASSWORD")}")))
            : null;
    }

    public async Task<CacheEntry?> GetAsync(CacheKey key)
    {
        using var response = await SendAsync(new(HttpMethod.Get, key.Hex));
        if (response is null || response.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }

        if (!response.IsSuccessStatusCode)
        {
            GiveUp($"answered {(int)response.StatusCode} to a GET");
            return null;
        }

        // A bad entry counts as a miss, so that the PUT which follows replaces it.
        var entry = CacheEntry.Unpack(key, await response.Content.ReadAsByteArrayAsync());
        if (entry is null)
        {
            Report("sent something that is not the entry asked for");
        }

        return entry;
    }

    public async Task PutAsync(CacheKey key, byte[] stored)
    {
        if (_isReadOnly)
        {
            return;
        }

        var content = new ByteArrayContent(stored) { Headers = { ContentType = new("application/octet-stream") } };
        using var response = await SendAsync(new(HttpMethod.Put, key.Hex) { Content = content });
        if (response is { IsSuccessStatusCode: false })
        {
            _isReadOnly = true;
            Report($"answered {(int)response.StatusCode} to a PUT");
        }
    }

    public void Dispose()
    {
        _client.Dispose();
        _givenUp.Dispose();
    }

    private async Task<HttpResponseMessage?> SendAsync(HttpRequestMessage request)
    {
        _waitBudget.BeginWait();
        try
        {
            return _givenUp.IsCancellationRequested ? null : await _client.SendAsync(request, _givenUp.Token);
        }
        catch (Exception e) when (e is HttpRequestException or OperationCanceledException or IOException or FormatException)
        {
            // Only the kind of failure is told, because a message can repeat what the server or the environment said.
            var kind = (e as HttpRequestException)?.HttpRequestError.ToString() ?? e.GetType().Name;
            GiveUp(e is OperationCanceledException ? "did not answer in time" : $"failed ({kind})");
            return null;
        }
        finally
        {
            request.Dispose();
            if (!_waitBudget.EndWait())
            {
                GiveUp("is too slow to be worth the wait");
            }
        }
    }

    private void Report(string trouble) => Interlocked.CompareExchange(ref _trouble, trouble, null);

    private void GiveUp(string trouble)
    {
        Report(trouble);
        _givenUp.Cancel();
    }
}
