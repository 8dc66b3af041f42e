using System.IO.Compression;

namespace AssetPipeline.Engine.Core;

internal static class Zlib
{
    /// <summary>The most that one compressed block of metadata may grow to.</summary>
    public const int MetadataLimit = 16 << 20;

    /// <summary>Null when the data is damaged or would pass <paramref name="limit"/> bytes.</summary>
    public static byte[]? Inflate(ReadOnlyMemory<byte> data, int limit)
    {
        using var stream = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
        return ReadAll(stream, limit);
    }

    public static byte[]? ReadAll(Stream stream, int limit)
    {
        var output = new ByteWriter();
        Span<byte> buffer = stackalloc byte[16384];
        try
        {
            while (output.Length <= limit && stream.Read(buffer) is > 0 and var count)
            {
                output.Bytes(buffer[..count]);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            return null;
        }

        return output.Length <= limit ? output.ToArray() : null;
    }
}
