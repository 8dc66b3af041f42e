using System.Numerics;
using AssetPipeline.Engine.Codecs.Exr;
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
    public ExrHeader(byte[] file)
    {
        var exr = new ExrFile(file);
        var attributes = exr.Parts[0].GroupBy(field => field.Name).ToDictionary(same => same.Key, same => same.Last().Value);
        (IsMultiPart, IsTiled, OffsetTable) = (exr.IsMultiPart, exr.IsTiled(0), exr.OffsetTable);
        (Data, Display) = (Window(Required("dataWindow")), Window(Required("displayWindow")));
        Compression = (ExrCompression)Required("compression").Byte();
        if (exr.IsDeep || Compression > ExrCompression.B44A)
        {
            throw new NotSupportedException("it holds deep data, or its compression is not ZIP, PIZ, RLE, PXR24 or B44");
        }

        var rowsInBlock = Compression switch { <= ExrCompression.ZipLine => 1, ExrCompression.Zip or ExrCompression.Pxr24 => 16, _ => 32 };
        (BlockWidth, BlockHeight) = IsTiled
            ? (Required("tiles").UInt32(), Required("tiles").Skip(4).UInt32())
            : (Data.Width, rowsInBlock);
        Channels = ReadChannels(Required("channels"));
        var points = new ByteReader(attributes.GetValueOrDefault("chromaticities"), littleEndian: true);
        Vector2 Point() => new(BitConverter.Int32BitsToSingle(points.Int32()), BitConverter.Int32BitsToSingle(points.Int32()));
        Primaries = (points.Remaining == 32 ? Primaries.FromChromaticities(Point(), Point(), Point(), Point()) : null) ?? Primaries.Srgb;
        if (Data.Width < 1 || Data.Height < 1 || BlockWidth < 1 || BlockHeight < 1 || Channels.Count == 0)
        {
            throw new InvalidDataException("it holds no picture");
        }

        ByteReader Required(string name) => attributes.TryGetValue(name, out var value)
            ? new(value, littleEndian: true)
            : throw new InvalidDataException($"its header has no '{name}'");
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

    private static List<ExrChannel> ReadChannels(ByteReader list)
    {
        List<ExrChannel> channels = [];
        while (list.Peek() != 0)
        {
            var (name, type, isLinear) = (list.TerminatedText(), (ExrSampleType)list.Int32(), list.Byte() != 0);
            var (stepX, stepY) = (list.Skip(3).Int32(), list.Int32());
            channels.Add(Enum.IsDefined(type) && stepX is >= 1 and <= 64 && stepY is >= 1 and <= 64
                ? new(name, type, isLinear, stepX, stepY)
                : throw new InvalidDataException("a channel's description is invalid"));
        }

        return channels;
    }

    private static ExrWindow Window(ByteReader box)
    {
        var (left, top, right, bottom) = (box.Int32(), box.Int32(), box.Int32(), box.Int32());
        return new(left, top, 1L + right - left, 1L + bottom - top);
    }
}
