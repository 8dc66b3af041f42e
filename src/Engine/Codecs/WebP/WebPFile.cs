using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.WebP;

internal readonly record struct WebPChunk(string Type, ReadOnlyMemory<byte> Data)
{
    public void WriteTo(ByteWriter output) => output.Text(Type).UInt32(Data.Length).Bytes(Data.Span).PadToEven();
}

/// <summary>The chunks inside a WebP's RIFF container.</summary>
internal sealed record WebPFile(List<WebPChunk> Chunks, int End)
{
    public static WebPFile Read(ReadOnlyMemory<byte> file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (riff, length, webp) = (reader.Text(4), reader.UInt32(), reader.Text(4));
        return (riff, webp) == ("RIFF", "WEBP")
            ? new(ReadChunks(reader.TakeAtMost(length - 4)), reader.Position)
            : throw new InvalidDataException("it does not begin as a WebP does");
    }

    public static List<WebPChunk> ReadChunks(ReadOnlyMemory<byte> data)
    {
        List<WebPChunk> chunks = [];
        var reader = new ByteReader(data, littleEndian: true);
        while (reader.Remaining >= 8)
        {
            var (type, length) = (reader.Text(4), reader.UInt32());
            if (length > reader.Remaining)
            {
                break;
            }

            chunks.Add(new(type, reader.Take(length)));
            reader.TakeAtMost(length & 1);
        }

        return chunks;
    }
}
