using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Catalog;
using AssetPipeline.Engine.Cache;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>A URL to fetch. Its query may be signed, so only <see cref="ToString"/> and <see cref="LockKey"/> are ever written down.</summary>
internal sealed partial record RemoteAddress(Uri Url)
{
    private const string Hidden = "***";

    /// <summary>A hash tells apart the URLs that differ only in what is hidden.</summary>
    public string LockKey => ToString() is var shown && shown == Url.AbsoluteUri ? shown : $"{shown}#{Hash[..16]}";

    public string Hash => CacheKey.Hash(Encoding.UTF8.GetBytes(Url.AbsoluteUri));

    public string UrlKey => RemoteUrl.KeyOf(Url.AbsoluteUri)!;

    /// <summary>Null for anything but an http or https URL with no user name. A fragment is never sent, so it is dropped.</summary>
    public static RemoteAddress? Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? new(new Uri(url.GetLeftPart(UriPartial.Query)))
            : null;

    /// <summary>A server may decode %2F before it resolves '..', and then answer from outside the prefix.</summary>
    public bool IsUnder(RemoteAddress prefix) => Url.AbsoluteUri.StartsWith(prefix.Url.AbsoluteUri, StringComparison.Ordinal)
        && !Uri.UnescapeDataString(Url.AbsolutePath).Split('/', '\\', ';').Contains("..");

    /// <summary>Short values such as w=800 are shown.</summary>
    public override string ToString() => Url.GetLeftPart(UriPartial.Path)
        + (Url.Query.Length == 0 ? "" : "?" + string.Join('&', Url.Query[1..].Split('&').Select(Show)));

    private static string Show(string parameter) => parameter.Split('=', 2) switch
    {
        [var name, var value] => ShortValue().IsMatch(value) && !SecretName().IsMatch(name) ? parameter : $"{name}={Hidden}",
        _ => ShortValue().IsMatch(parameter) ? parameter : Hidden,
    };

    [GeneratedRegex(@"^[\w.,-]{0,6}$")]
    private static partial Regex ShortValue();

    [GeneratedRegex("auth|code|key|pass|pin|pw|secret|sig|token", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SecretName();
}
