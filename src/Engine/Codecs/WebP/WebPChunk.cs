using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.WebP;

internal readonly record struct WebPChunk(string Type, ReadOnlyMemory<byte> Data)
{
    private const int SideBits = 14, SideMask = (1 << SideBits) - 1, LosslessAlphaBit = 28;

    public bool IsBitstream => Type is "VP8 " or "VP8L";

    public bool HasAlpha => Type switch
    {
        "VP8X" => ((WebPFeatures)Open().Byte()).HasFlag(WebPFeatures.Alpha),
        "VP8L" => ((Open().Skip(1).UInt32() >> LosslessAlphaBit) & 1) == 1,
        _ => Type == "ALPH",
    };

    /// <summary>The chunks up to the first that does not fit.</summary>
    public static List<WebPChunk> ReadAll(ReadOnlyMemory<byte> data)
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

    /// <summary>The alpha plane, if there is one, and the bitstream.</summary>
    public static List<WebPChunk> PictureAmong(List<WebPChunk> chunks) =>
        [.. chunks.Where(chunk => chunk.Type == "ALPH").Take(1), .. chunks.Where(chunk => chunk.IsBitstream).Take(1)];

    public ByteReader Open() => new(Data, littleEndian: true);

    /// <summary>Of the extended header or a bitstream.</summary>
    public Size ReadSize()
    {
        var reader = Open();
        if (Type == "VP8L")
        {
            var sides = (int)reader.Skip(1).UInt32();
            return new((sides & SideMask) + 1, ((sides >> SideBits) & SideMask) + 1);
        }

        return Type switch
        {
            "VP8X" => new((int)reader.Skip(4).Number(3) + 1, (int)reader.Number(3) + 1),
            "VP8 " => new(reader.Skip(6).UInt16() & SideMask, reader.UInt16() & SideMask),
            _ => throw new InvalidDataException("it does not begin with a picture"),
        };
    }

    /// <summary>An empty chunk is left out.</summary>
    public void WriteTo(ByteWriter output)
    {
        if (!Data.IsEmpty)
        {
            output.Text(Type).UInt32(Data.Length).Bytes(Data.Span).PadToEven();
        }
    }
}

/// <summary>One frame of an animation. <paramref name="Place"/> is its two coordinates, as stored.</summary>
internal sealed record WebPFrame(long Place, Size Size, int Delay, int Flags, List<WebPChunk> Picture)
{
    public static WebPFrame Read(WebPChunk chunk)
    {
        var reader = chunk.Open();
        var place = reader.Number(6);
        var size = new Size((int)reader.Number(3) + 1, (int)reader.Number(3) + 1);
        var (delay, flags) = ((int)reader.Number(3), reader.Byte());
        return new(place, size, delay, flags, WebPChunk.PictureAmong(WebPChunk.ReadAll(reader.Rest())));
    }

    public WebPChunk ToChunk()
    {
        var output = new ByteWriter(littleEndian: true).Number(Place, 6).Number(Size.Width - 1, 3).Number(Size.Height - 1, 3);
        output.Number(Delay, 3).Byte(Flags);
        Picture.ForEach(chunk => chunk.WriteTo(output));
        return new("ANMF", output.ToArray());
    }
}
