using System.Buffers.Binary;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>One chunk: <paramref name="Whole"/> runs from its length to its checksum.</summary>
internal readonly record struct PngChunk(string Type, ReadOnlyMemory<byte> Data, ReadOnlyMemory<byte> Whole)
{
    public bool IsWhole => Whole.Length == Data.Length + 12;

    public bool IsIntact => IsWhole && PngFile.Crc(Whole.Span[4..^4]) == BinaryPrimitives.ReadUInt32BigEndian(Whole.Span[^4..]);

    public static PngChunk Create(string type, ReadOnlySpan<byte> data)
    {
        var output = new ByteWriter(capacity: data.Length + 12);
        PngFile.WriteChunk(output, type, data);
        var whole = output.ToArray();
        return new(type, whole.AsMemory(8, data.Length), whole);
    }
}

/// <summary>The chunks of a PNG, up to its end chunk or the first bytes that are no chunk.</summary>
internal sealed record PngFile(List<PngChunk> Chunks, int End)
{
    private static readonly uint[] CrcTable = MakeCrcTable();

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    public static PngFile Read(ReadOnlyMemory<byte> file)
    {
        if (!file.Span.StartsWith(Signature))
        {
            throw new InvalidDataException("it does not begin as a PNG does");
        }

        List<PngChunk> chunks = [];
        var reader = new ByteReader(file).Seek(Signature.Length);
        while (reader.Remaining >= 8 && chunks is not [.., { Type: "IEND" }])
        {
            var (start, length, type) = (reader.Position, reader.UInt32(), reader.Text(4));
            if (!type.All(char.IsAsciiLetter) || (length > reader.Remaining && type is not ("IDAT" or "fdAT")))
            {
                return new(chunks, start);
            }

            var data = reader.TakeAtMost(length);
            reader.TakeAtMost(4);
            chunks.Add(new(type, data, file[start..reader.Position]));
        }

        return new(chunks, reader.Position);
    }

    public static void WriteChunk(ByteWriter output, string type, ReadOnlySpan<byte> data)
    {
        var start = output.UInt32(data.Length).Length;
        output.Text(type).Bytes(data).UInt32(Crc(output.Written[start..]));
    }

    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] MakeCrcTable()
    {
        var table = new uint[256];
        for (uint i = 0; i < table.Length; i++)
        {
            table[i] = i;
            for (var bit = 0; bit < 8; bit++)
            {
                table[i] = (table[i] >> 1) ^ ((table[i] & 1) * 0xEDB88320);
            }
        }

        return table;
    }
}
