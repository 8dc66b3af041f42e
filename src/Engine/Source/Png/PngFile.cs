using System.Buffers.Binary;
using System.Text;

namespace AssetPipeline.Engine.Source.Png;

/// <param name="Type">Such as IHDR.</param>
/// <param name="Whole">With its length, type and checksum.</param>
internal readonly record struct PngChunk(string Type, ReadOnlyMemory<byte> Whole)
{
    private static readonly uint[] CrcTable =
        [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c >> 1) ^ ((c & 1) * 0xEDB88320)))];

    public ReadOnlyMemory<byte> Data => Whole[8..^4];

    public bool IsIntact => Crc(Whole.Span[4..^4]) == Whole.Span.U32Be(Whole.Length - 4);

    public static PngChunk Create(string type, ReadOnlySpan<byte> data)
    {
        byte[] whole = [0, 0, 0, 0, .. Encoding.ASCII.GetBytes(type), .. data, 0, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(whole, data.Length);
        BinaryPrimitives.WriteUInt32BigEndian(whole.AsSpan(^4), Crc(whole.AsSpan(4..^4)));
        return new(type, whole);
    }

    private static uint Crc(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc = CrcTable[(byte)(crc ^ value)] ^ (crc >> 8);
        }

        return ~crc;
    }
}

/// <summary>A PNG file's chunks, as far as they are whole.</summary>
internal sealed class PngFile
{
    public PngFile(byte[] file)
    {
        if (!file.Part(0, 8).SequenceEqual(Signature))
        {
            throw new InvalidDataException("its signature is damaged, as happens when a file is transferred or committed as text");
        }

        for (var at = 8; !HasEnd && at <= file.Length - 12 && file.U32Be(at) <= file.Length - 12 - at; at += Chunks[^1].Whole.Length)
        {
            Chunks.Add(new(file.FourCc(at + 4), file.AsMemory(at, 12 + file.I32Be(at))));
            HasEnd = Chunks[^1].Type == "IEND";
        }

        if (!Chunks.Exists(chunk => chunk.Type == "IDAT"))
        {
            throw HasEnd ? new InvalidDataException("it holds no picture data") : new EndOfStreamException();
        }

        if (Chunks[0] is not { Type: "IHDR", Data.Length: 13, IsIntact: true })
        {
            throw new InvalidDataException("its header is missing or fails its checksum");
        }
    }

    public static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    public List<PngChunk> Chunks { get; } = [];

    public bool HasEnd { get; }

    public ReadOnlySpan<byte> Header => Chunks[0].Data.Span;

    /// <summary>The first such chunk before the picture data. One with a bad checksum counts as absent, as in browsers.</summary>
    public ReadOnlyMemory<byte> Find(string type) => Chunks.TakeWhile(chunk => chunk.Type != "IDAT")
        .Where(chunk => chunk.Type == type && chunk.IsIntact).Select(chunk => chunk.Data).FirstOrDefault();

    /// <summary>A file with only what decoding needs, so that damage elsewhere cannot fail it.</summary>
    public byte[] Assemble(PngChunk header, IEnumerable<PngChunk> pictureData)
    {
        var palette = Chunks.TakeWhile(chunk => chunk.Type != "IDAT").Where(chunk => chunk.Type is "PLTE" or "tRNS" && chunk.IsIntact);
        PngChunk[] chunks = [header, .. palette, .. pictureData, PngChunk.Create("IEND", [])];
        using var stream = new MemoryStream(8 + chunks.Sum(chunk => chunk.Whole.Length));
        stream.Write(Signature);
        Array.ForEach(chunks, chunk => stream.Write(chunk.Whole.Span));
        return stream.GetBuffer();
    }
}
