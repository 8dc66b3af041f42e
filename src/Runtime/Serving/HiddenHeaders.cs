using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace AssetPipeline.Serving;

/// <summary>Keeps from the site the request headers that would make it answer with less than the whole, uncompressed file.</summary>
internal sealed class HiddenHeaders
{
    private static readonly string[] Names =
    [
        HeaderNames.IfMatch, HeaderNames.IfNoneMatch, HeaderNames.IfModifiedSince, HeaderNames.IfUnmodifiedSince,
        HeaderNames.IfRange, HeaderNames.Range, HeaderNames.AcceptEncoding,
    ];

    private readonly IHeaderDictionary _request;
    private readonly List<(string Name, StringValues Value)> _hidden = [];

    public HiddenHeaders(IHeaderDictionary request)
    {
        _request = request;
        foreach (var name in Names)
        {
            if (request.TryGetValue(name, out var value))
            {
                _hidden.Add((name, value));
                request.Remove(name);
            }
        }
    }

    public void Restore()
    {
        foreach (var (name, value) in _hidden)
        {
            _request[name] = value;
        }

        _hidden.Clear();
    }
}
