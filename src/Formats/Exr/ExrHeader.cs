using System.Numerics;
using System.Text;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Formats.Exr;

internal enum ExrSampleType { Unsigned, Half, Float }

internal enum ExrCompression { None, Rle, ZipLine, Zip, Piz, Pxr24, B44, B44A }

internal sealed record ExrChannel(string Name, ExrSampleType Type, bool IsPerceptuallyLinear, int StepX, int StepY)
{
    public int Size => Type == ExrSampleType.Half ? 2 : 4;
}

internal readonly record struct ExrWindow(long Left, long Top, long Width, long Height);

/// <summary>The header of an OpenEXR file's first part.</summary>
internal sealed class ExrHeader
{
    private const int TiledFlag = 0x200, DeepFlag = 0x800, MultiPartFlag = 0x1000;

    public ExrHeader(byte[] file)
    {
        var (flags, at) = (file.U32Le(4), 8);
        var attributes = ReadAttributes(file, ref at);
        IsMultiPart = (flags & MultiPartFlag) != 0;
        for (var more = IsMultiPart; more;)
        {
            more = ReadAttributes(file, ref at).Count > 0;
        }

        OffsetTable = at;
        (Data, Display) = (Window(Required("dataWindow")), Window(Required("displayWindow")));
        Compression = (ExrCompression)Required("compression").U8(0);
        if ((flags & DeepFlag) != 0 || Compression > ExrCompression.B44A)
        {
            throw new NotSupportedException("it holds deep data, or its compression is not ZIP, PIZ, RLE, PXR24 or B44");
        }

        IsTiled = (flags & TiledFlag) != 0 || (attributes.GetValueOrDefault("type")?.HasAt(0, "tiled"u8) ?? false);
        (BlockWidth, BlockHeight) = IsTiled
            ? (Required("tiles").U32Le(0), Required("tiles").U32Le(4))
            : (Data.Width, Compression switch { <= ExrCompression.ZipLine => 1, ExrCompression.Zip or ExrCompression.Pxr24 => 16, _ => 32 });
        Channels = ReadChannels(Required("channels"));
        Primaries = (attributes.GetValueOrDefault("chromaticities") is { Length: 32 } xy
            ? Primaries.FromChromaticities(Point(xy, 0), Point(xy, 8), Point(xy, 16), Point(xy, 24))
            : null) ?? Primaries.Srgb;
        if (Data.Width < 1 || Data.Height < 1 || BlockWidth < 1 || BlockHeight < 1 || Channels.Count == 0)
        {
            throw new InvalidDataException("it holds no picture");
        }

        byte[] Required(string name) => attributes.GetValueOrDefault(name) ?? throw new InvalidDataException($"its header has no '{name}'");
    }

    /// <summary>Where the file has samples.</summary>
    public ExrWindow Data { get; }

    /// <summary>The picture's frame.</summary>
    public ExrWindow Display { get; }

    public ExrCompression Compression { get; }

    public List<ExrChannel> Channels { get; }

    public Primaries Primaries { get; }

    public bool IsTiled { get; }

    public bool IsMultiPart { get; }

    public long BlockWidth { get; }

    public long BlockHeight { get; }

    public int OffsetTable { get; }

    private static Dictionary<string, byte[]> ReadAttributes(byte[] file, ref int at)
    {
        Dictionary<string, byte[]> attributes = [];
        while (ReadName(file, ref at) is { Length: > 0 } name)
        {
            ReadName(file, ref at);
            attributes[name] = file.Part(at + 4, file.U32Le(at)).ToArray();
            at += 4 + attributes[name].Length;
        }

        return attributes;
    }

    private static List<ExrChannel> ReadChannels(byte[] list)
    {
        List<ExrChannel> channels = [];
        for (var at = 0; ReadName(list, ref at) is { Length: > 0 } name; at += 16)
        {
            channels.Add((list.U32Le(at), list.I32Le(at + 8), list.I32Le(at + 12)) is ( <= 2, >= 1 and <= 64, >= 1 and <= 64)
                ? new(name, (ExrSampleType)list[at], list[at + 4] != 0, list.I32Le(at + 8), list.I32Le(at + 12))
                : throw new InvalidDataException("a channel's description is invalid"));
        }

        return channels;
    }

    private static string ReadName(byte[] data, ref int at)
    {
        var name = data.Part(at, data.From(at).IndexOf((byte)0));
        at += name.Length + 1;
        return Encoding.UTF8.GetString(name);
    }

    private static ExrWindow Window(byte[] box) =>
        new(box.I32Le(0), box.I32Le(4), 1L + box.I32Le(8) - box.I32Le(0), 1L + box.I32Le(12) - box.I32Le(4));

    private static Vector2 Point(byte[] floats, int at) => new(BitConverter.ToSingle(floats, at), BitConverter.ToSingle(floats, at + 4));
}
