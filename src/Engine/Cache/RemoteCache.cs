using System.Net;
using System.Net.Http.Headers;
using System.Text;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Cache;

/// <summary>Entries on an HTTP server, at the base URL plus the key. It never fails a build: it reports, and steps aside.</summary>
internal sealed class RemoteCache : IDisposable
{
    private const int LargestEntry = 512 << 20;

    private static readonly TimeSpan[] RetryDelays = [TimeSpan.FromMilliseconds(100), TimeSpan.FromMilliseconds(400)];

    /// <summary>An empty entry, which is left on servers that answer 403 for a miss.</summary>
    private static readonly CacheKey Marker = CacheKey.Of("access check");

    private readonly HttpClient _client;
    private readonly WaitBudget _waitBudget;
    private readonly CancellationTokenSource _givenUp = new();
    private readonly Lazy<Task> _accessCheck;
    private volatile bool _isReadOnly;
    private volatile bool _canRead;
    private string? _trouble;
    private string? _skipped;

    public RemoteCache(Uri url, bool isReadOnly, TimeSpan timeout, AuthenticationHeaderValue? credentials)
    {
        // The handler drops the Authorization header on every redirect.
        var handler = new SocketsHttpHandler { MaxAutomaticRedirections = 3, MaxConnectionsPerServer = 16, UseCookies = false };
        var baseAddress = new Uri(url.AbsoluteUri.TrimEnd('/') + "/");
        _client = new(handler) { BaseAddress = baseAddress, Timeout = timeout, MaxResponseContentBufferSize = LargestEntry };
        _client.DefaultRequestHeaders.Authorization = credentials;
        _waitBudget = new(timeout);
        _accessCheck = new(CheckAccessAsync);
        _isReadOnly = isReadOnly;
    }

    /// <summary>The worst thing that went wrong, in words that follow "The remote cache".</summary>
    public string? Trouble => _accessCheck.IsValueCreated && !_canRead
        ? "answered 403 to every GET: its credentials are wrong, or it is still empty and cannot be written"
        : _trouble ?? _skipped;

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
        using var response = await FetchAsync(key);
        if (response is null || response.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }

        if (response.StatusCode == HttpStatusCode.Forbidden)
        {
            await _accessCheck.Value;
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

        HttpRequestMessage Request() => new(HttpMethod.Put, key.Hex)
        {
            Content = new ByteArrayContent(stored) { Headers = { ContentType = new("application/octet-stream") } },
        };

        // Some servers hang up on an entry that is too large, so a lost upload costs only that entry.
        using var response = await SendAsync(Request, onLost: Skip);
        if (response?.StatusCode == HttpStatusCode.RequestEntityTooLarge)
        {
            _skipped ??= $"answered 413 to a PUT of {ByteSize.Format(stored.Length)}, which is over its limit for one entry";
        }
        else if (response is { IsSuccessStatusCode: false })
        {
            _isReadOnly = true;
            Report($"answered {(int)response.StatusCode} to a PUT");
        }

        void Skip(string trouble) => _skipped ??= $"{trouble} on a PUT of {ByteSize.Format(stored.Length)}";
    }

    public void Dispose()
    {
        _client.Dispose();
        _givenUp.Dispose();
    }

    private static bool IsBusy(HttpResponseMessage response) => response.StatusCode is HttpStatusCode.TooManyRequests
        or HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout;

    /// <summary>Object stores answer 403 both for a miss and for wrong credentials. Asking for an entry that exists tells which.</summary>
    private async Task CheckAccessAsync()
    {
        (await FetchAsync(Marker))?.Dispose();
        if (!_canRead && !_isReadOnly)
        {
            await PutAsync(Marker, new CacheEntry("{}"u8.ToArray(), []).Pack(Marker));
            (await FetchAsync(Marker))?.Dispose();
        }
    }

    private async Task<HttpResponseMessage?> FetchAsync(CacheKey key)
    {
        var response = await SendAsync(() => new(HttpMethod.Get, key.Hex), onLost: GiveUp);
        if (response is { IsSuccessStatusCode: true } or { StatusCode: HttpStatusCode.NotFound })
        {
            _canRead = true;
        }

        return response;
    }

    private async Task<HttpResponseMessage?> SendAsync(Func<HttpRequestMessage> createRequest, Action<string> onLost)
    {
        _waitBudget.BeginWait();
        try
        {
            return _givenUp.IsCancellationRequested ? null : await SendWithRetriesAsync(createRequest);
        }
        catch (OperationCanceledException)
        {
            GiveUp("did not answer in time");
            return null;
        }
        catch (Exception e) when (e is HttpRequestException or IOException or FormatException)
        {
            // Only the kind of failure is told, because a message can repeat what the server or the environment said.
            onLost($"failed ({(e as HttpRequestException)?.HttpRequestError.ToString() ?? e.GetType().Name})");
            return null;
        }
        finally
        {
            if (!_waitBudget.EndWait())
            {
                GiveUp("is too slow to be worth the wait");
            }
        }
    }

    private async Task<HttpResponseMessage> SendWithRetriesAsync(Func<HttpRequestMessage> createRequest)
    {
        for (var retries = 0; ; retries++)
        {
            var isLastTry = retries == RetryDelays.Length;
            try
            {
                using var request = createRequest();
                var response = await _client.SendAsync(request, _givenUp.Token);
                if (isLastTry || !IsBusy(response))
                {
                    return response;
                }

                response.Dispose();
            }
            catch (Exception e) when (!isLastTry && e is HttpRequestException or IOException)
            {
                // Both methods can be repeated safely.
            }

            await Task.Delay(RetryDelays[retries], _givenUp.Token);
        }
    }

    private void Report(string trouble) => Interlocked.CompareExchange(ref _trouble, trouble, null);

    private void GiveUp(string trouble)
    {
        Report(trouble);
        _givenUp.Cancel();
    }
}
