using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace AssetPipeline.Engine.Cache;

/// <summary>
/// A stored result: "APC", the format's version as one byte, the length of the facts as four little-endian bytes, the facts
/// as JSON, the payload, and the SHA-256 of the key and all that. So a cut, altered or misplaced entry is never used.
/// </summary>
internal sealed record CacheEntry(byte[] Facts, byte[] Payload)
{
    private const int HeaderLength = 8;

    private static ReadOnlySpan<byte> Signature => "APC\x01"u8;

    public static CacheEntry? Unpack(CacheKey key, ReadOnlySpan<byte> stored)
    {
        if (stored.Length < HeaderLength + SHA256.HashSizeInBytes || !stored.StartsWith(Signature))
        {
            return null;
        }

        var body = stored[..^SHA256.HashSizeInBytes];
        var factsLength = BinaryPrimitives.ReadUInt32LittleEndian(body[Signature.Length..]);
        return factsLength <= body.Length - HeaderLength && stored.EndsWith(Checksum(key, body))
            ? new(body.Slice(HeaderLength, (int)factsLength).ToArray(), body[(HeaderLength + (int)factsLength)..].ToArray())
            : null;
    }

    public byte[] Pack(CacheKey key)
    {
        byte[] stored = [.. Signature, 0, 0, 0, 0, .. Facts, .. Payload, .. new byte[SHA256.HashSizeInBytes]];
        BinaryPrimitives.WriteInt32LittleEndian(stored.AsSpan(Signature.Length), Facts.Length);
        Checksum(key, stored.AsSpan(..^SHA256.HashSizeInBytes)).CopyTo(stored.AsSpan(^SHA256.HashSizeInBytes));
        return stored;
    }

    private static byte[] Checksum(CacheKey key, ReadOnlySpan<byte> body)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.ASCII.GetBytes(key.Hex));
        hash.AppendData(body);
        return hash.GetHashAndReset();
    }
}
