using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AssetPipeline.Testing;

/// <summary>An HTTP server on bare sockets, so that it can misbehave. It keeps what is PUT, as a remote cache does.</summary>
internal sealed class LoopbackHost : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, Func<Stream, Task>> _answers = new();

    public LoopbackHost()
    {
        _listener.Start();
        Url = $"http://{_listener.LocalEndpoint}";
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = AnswerAsync(await _listener.AcceptTcpClientAsync());
            }
        });
    }

    public string Url { get; }

    /// <summary>The first line and the headers of each.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public static byte[] Response(int status, byte[] body = null, string header = null) => [.. Encoding.ASCII.GetBytes(
        $"HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {body?.Length ?? 0}\r\n{(header is null ? "" : header + "\r\n")}\r\n"), .. body ?? []];

    /// <summary>Returns the URL.</summary>
    public string Serve(string target, byte[] body) => Send(target, Response(200, body));

    /// <summary>Whole responses, in turn. The last one repeats.</summary>
    public string Send(string target, params byte[][] responses)
    {
        var sent = 0;
        return Answer(target, stream => stream.WriteAsync(responses[Math.Min(sent++, responses.Length - 1)]).AsTask());
    }

    public string Answer(string target, Func<Stream, Task> answer)
    {
        _answers[target] = answer;
        return Url + target;
    }

    public void Dispose() => _listener.Dispose();

    private async Task AnswerAsync(TcpClient client)
    {
        using var connection = client;
        var stream = client.GetStream();
        using var reader = new StreamReader(stream, Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        List<string> head = [];
        while (await reader.ReadLineAsync() is [_, ..] line)
        {
            head.Add(line);
        }

        Requests.Enqueue(string.Join('\n', head));
        var target = head[0].Split(' ')[1];
        if (head[0].StartsWith("PUT", StringComparison.Ordinal))
        {
            var body = new char[int.Parse(head.Single(line => line.StartsWith("Content-Length", StringComparison.Ordinal))[16..], null)];
            await reader.ReadBlockAsync(body);
            Serve(target, Encoding.Latin1.GetBytes(body));
            await stream.WriteAsync(Response(201));
            return;
        }

        await (_answers.TryGetValue(target, out var answer) ? answer(stream) : stream.WriteAsync(Response(404)).AsTask());
    }
}
