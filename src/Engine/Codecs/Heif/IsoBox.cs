using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>A box of the ISO base media format, which AVIF and HEIC are built from.</summary>
internal readonly record struct IsoBox(string Type, ReadOnlyMemory<byte> Data)
{
    /// <summary>The offset of its size field, in the data that it was read from.</summary>
    public int Start { get; private init; }

    public bool IsCutShort { get; private init; }

    public bool IsProfile => Type == "colr" && (Data.Span.StartsWith("prof"u8) || Data.Span.StartsWith("rICC"u8));

    public byte[]? Profile => IsProfile ? IccScrubber.Scrub(Data[4..]) : null;

    /// <summary>For a box that holds the type of an auxiliary picture.</summary>
    public bool NamesAlpha => Data.Span.IndexOf("auxiliary:alpha"u8) >= 0 || Data.Span.IndexOf(":auxid:1"u8) >= 0;

    /// <summary>The boxes up to the first bytes that are none. One that is cut short gives what it has.</summary>
    public static List<IsoBox> ReadAll(ReadOnlyMemory<byte> data)
    {
        List<IsoBox> boxes = [];
        var reader = new ByteReader(data);
        while (reader.Remaining >= 8)
        {
            var (start, size, type) = (reader.Position, reader.UInt32(), reader.Text(4));
            var length = size switch
            {
                0 => reader.Remaining,
                1 when reader.Remaining >= 8 => reader.Number(8) - 16,
                _ => size - 8,
            };
            if (length < 0)
            {
                break;
            }

            var content = reader.TakeAtMost(length);
            boxes.Add(new(type, content) { Start = start, IsCutShort = content.Length < length });
        }

        return boxes;
    }

    public static IsoBox? Find(List<IsoBox> boxes, string type) =>
        boxes.FindIndex(box => box.Type == type) is >= 0 and var i ? boxes[i] : null;

    public static void Write(ByteWriter output, string type, Action content)
    {
        var start = output.Length;
        output.UInt32(0).Text(type);
        content();
        output.Patch(start, output.Length - start, 4);
    }

    public ByteReader Open() => new(Data);

    /// <summary>The version of a full box, and a reader placed after its flags.</summary>
    public (int Version, ByteReader Reader) OpenFull()
    {
        var reader = Open();
        return (reader.Byte(), reader.Skip(3));
    }

    public IsoBox Child(string type) => Find(ReadAll(Data), type) ?? throw new InvalidDataException($"its '{type}' box is missing");

    public void WriteTo(ByteWriter output) =>
        output.UInt32(Data.Length + 8).Text(Type).Bytes(IsProfile ? [.. Data.Span[..4], .. Profile!] : Data.Span);
}
