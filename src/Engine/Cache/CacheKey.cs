using System.Security.Cryptography;
using System.Text;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Cache;

/// <summary>The hash of everything that decides an entry's content, and of no path or time.</summary>
internal readonly record struct CacheKey(string Hex)
{
    public static CacheKey Of(params object?[] parts) => new(Hash(Encoding.UTF8.GetBytes(Option.Canonical(parts))));

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexString(SHA256.HashData(bytes)).ToLowerInvariant();

    public static bool IsKey(ReadOnlySpan<char> text) => text.Length == 64 && text.TrimStart("0123456789abcdef").IsEmpty;

    public override string ToString() => Hex;
}
