using System.Buffers;
using System.IO.Pipelines;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace AssetPipeline.Serving;

/// <summary>
/// Stands in for one response's body, and sends a copy if what the site sends proves to be the file that was built. Anything else goes
/// to the client as it is, after the conditions that were hidden from the site.
/// </summary>
internal sealed class Substitution : IHttpResponseBodyFeature
{
    private static readonly StringComparison PathComparison =
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    private readonly HttpContext _context;
    private readonly IntactFile _file;
    private readonly IntactFile _copy;
    private readonly CacheHeaders? _cacheHeaders;
    private readonly IHttpResponseBodyFeature _client;
    private readonly HiddenHeaders _hidden;

    private PipeWriter? _writer;

    // Caching and logging middleware write the file to the stream, so it is held back until its hash is known.
    private byte[]? _held;
    private int _heldCount;

    // Null until it is decided what the client gets.
    private ByteWindow? _window;
    private long _position;

    private Substitution(HttpContext context, IntactFile file, IntactFile copy, CacheHeaders? cacheHeaders)
    {
        (_context, _file, _copy, _cacheHeaders) = (context, file, copy, cacheHeaders);
        _client = context.Features.GetRequiredFeature<IHttpResponseBodyFeature>();
        _hidden = new(context.Request.Headers);
        Stream = new SubstitutionStream(this);
    }

    public Stream Stream { get; }

    public PipeWriter Writer => _writer ??= PipeWriter.Create(Stream, new(leaveOpen: true));

    private HttpResponse Response => _context.Response;

    private bool IsHead => HttpMethods.IsHead(_context.Request.Method);

    public static async Task RunAsync(HttpContext context, RequestDelegate site, IntactFile file, IntactFile copy, CacheHeaders? headers)
    {
        var body = new Substitution(context, file, copy, headers);
        context.Features.Set<IHttpResponseBodyFeature>(body);
        try
        {
            await site(context);
            await body.FinishAsync();
        }
        finally
        {
            context.Features.Set(body._client);
            body._hidden.Restore();
            if (body._held is { } held)
            {
                ArrayPool<byte>.Shared.Return(held);
                (body._held, body._window) = (null, ByteWindow.None);
            }
        }
    }

    public void DisableBuffering() => _client.DisableBuffering();

    public async Task StartAsync(CancellationToken cancellationToken = default)
    {
        if (!await IsHoldingAsync(0))
        {
            await _client.StartAsync(cancellationToken);
        }
    }

    public async Task FlushAsync(CancellationToken cancellationToken)
    {
        if (!await IsHoldingAsync(0))
        {
            await _client.Stream.FlushAsync(cancellationToken);
        }
    }

    public async ValueTask WriteAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken)
    {
        if (await IsHoldingAsync(bytes.Length))
        {
            _held ??= ArrayPool<byte>.Shared.Rent((int)_file.Built.Bytes);
            bytes.CopyTo(_held.AsMemory(_heldCount));
            _heldCount += bytes.Length;
        }
        else
        {
            await PassOnAsync(bytes, cancellationToken);
        }
    }

    public async Task SendFileAsync(string path, long offset, long? count, CancellationToken cancellationToken = default)
    {
        if (_window is null)
        {
            var isWhole = _heldCount == 0 && offset == 0 && (count ?? _file.Built.Bytes) == _file.Built.Bytes;
            var isTheFile = isWhole && string.Equals(path, _file.Found.PhysicalPath, PathComparison) && HeadersFitTheFile();
            await DecideAsync(isTheFile);
        }

        if (_window == ByteWindow.All)
        {
            await _client.SendFileAsync(path, offset, count, cancellationToken);
        }
        else if (Advance(count ?? new FileInfo(path).Length - offset) is { Count: > 0 } part)
        {
            await _client.SendFileAsync(path, offset + part.Start, part.Count, cancellationToken);
        }
    }

    public async Task CompleteAsync()
    {
        await FinishAsync();
        await _client.CompleteAsync();
    }

    private async Task FinishAsync()
    {
        if (_writer is not null)
        {
            await _writer.CompleteAsync();
        }

        if (_window is null)
        {
            // HEAD shows no body to judge by, and gets none that could be the wrong one.
            var bodyFits = (IsHead && _heldCount == 0) || WebRoot.HasHash(_file.Built, SHA256.HashData(_held.AsSpan(0, _heldCount)));
            await DecideAsync(bodyFits && HeadersFitTheFile());
        }
    }

    private async ValueTask<bool> IsHoldingAsync(int moreBytes)
    {
        if (_window is null && (!HeadersFitTheFile() || _heldCount + (long)moreBytes > Math.Min(_file.Built.Bytes, Array.MaxLength)))
        {
            await DecideAsync(isTheFile: false);
        }

        return _window is null;
    }

    private bool HeadersFitTheFile()
    {
        var headers = Response.Headers;

        // For HEAD, output caching gives a length of 0, and MapStaticAssets may give none but has the file's hash as its ETag.
        var lengthFits = Response.ContentLength is { } length
            ? length == _file.Built.Bytes || (IsHead && length == 0)
            : IsHead && headers.ETag.Any(IsHashOfTheFile);
        var namesADownload = headers.ContentDisposition.Count > 0 && headers.ContentDisposition != "inline";
        return Response is { StatusCode: StatusCodes.Status200OK, HasStarted: false } && lengthFits && !namesADownload
            && Response.ContentType?.StartsWith("image/", StringComparison.OrdinalIgnoreCase) == true
            && headers.ContentEncoding.Count == 0;
    }

    private bool IsHashOfTheFile(string? entityTag)
    {
        var hash = new byte[SHA256.HashSizeInBytes];
        return Convert.TryFromBase64Chars(entityTag.AsSpan().Trim('"'), hash, out _) && WebRoot.HasHash(_file.Built, hash);
    }

    private async Task DecideAsync(bool isTheFile)
    {
        _hidden.Restore();
        _window = ByteWindow.All;
        try
        {
            await (isTheFile ? SendCopyAsync() : ReleaseAsync());
        }
        catch (OperationCanceledException) when (_context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone.
            _window = ByteWindow.None;
        }
    }

    private async Task SendCopyAsync()
    {
        var part = CopyResponse.Describe(_context, _copy);
        _cacheHeaders?.MarkAsCopy();
        await CopyResponse.SendAsync(_client, _copy, part, _context.RequestAborted);
        _window = ByteWindow.None;
    }

    private async Task ReleaseAsync()
    {
        // With another status, an error page has taken the place of what was held.
        if (Response is { StatusCode: StatusCodes.Status200OK, HasStarted: false })
        {
            _window = Preconditions.Apply(_context, isDateShared: false);
            await PassOnAsync(_held.AsMemory(0, _heldCount), _context.RequestAborted);
        }
    }

    private ValueTask PassOnAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellationToken) =>
        Advance(bytes.Length) is { Count: > 0 } part
            ? _client.Stream.WriteAsync(bytes.Slice((int)part.Start, (int)part.Count), cancellationToken)
            : default;

    private ByteWindow Advance(long length)
    {
        var part = _window!.Value.Within(_position, length);
        _position += length;
        return part;
    }
}
