using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>A remote cache on the loopback interface: GET and PUT, held in memory.</summary>
internal sealed class CacheServer : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly ConcurrentDictionary<string, byte[]> _entries = new();

    public CacheServer()
    {
        using (var free = new TcpListener(IPAddress.Loopback, 0))
        {
            free.Start();
            Url = $"http://{free.LocalEndpoint}/";
        }

        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (_listener.IsListening)
            {
                var context = await _listener.GetContextAsync();
                _ = Task.Run(() => Answer(context));
            }
        });
    }

    public string Url { get; }

    public void Dispose() => _listener.Close();

    private void Answer(HttpListenerContext context)
    {
        var (key, body) = (context.Request.RawUrl!, Array.Empty<byte>());
        if (context.Request.HttpMethod == "PUT")
        {
            using var received = new MemoryStream();
            context.Request.InputStream.CopyTo(received);
            _entries[key] = received.ToArray();
        }
        else if (!_entries.TryGetValue(key, out body))
        {
            context.Response.StatusCode = (int)HttpStatusCode.NotFound;
        }

        context.Response.Close(body ?? [], willBlock: true);
    }
}
