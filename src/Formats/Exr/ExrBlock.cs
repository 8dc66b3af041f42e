using System.IO.Compression;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Formats.Exr;

/// <summary>One channel's little-endian samples within a block.</summary>
internal sealed record ExrPlane(ExrChannel Channel, int Width, int Height)
{
    public byte[] Bytes { get; } = new byte[Width * Height * Channel.Size];

    public float this[int x, int y] => Channel.Type switch
    {
        ExrSampleType.Half => (float)BitConverter.ToHalf(Bytes, 2 * ((y * Width) + x)),
        ExrSampleType.Float => BitConverter.ToSingle(Bytes, 4 * ((y * Width) + x)),
        _ => BitConverter.ToUInt32(Bytes, 4 * ((y * Width) + x)),
    };

    public Span<byte> Row(int y) => Bytes.AsSpan(y * Width * Channel.Size, Width * Channel.Size);
}

/// <summary>Decompresses one tile, or one run of scan lines, into a plane for each channel.</summary>
internal static class ExrBlock
{
    private const int LargestBlock = 1 << 27;

    public static List<ExrPlane> Decode(ExrHeader header, ExrWindow window, ReadOnlyMemory<byte> data)
    {
        if ((double)window.Width * window.Height * header.Channels.Sum(channel => channel.Size) > LargestBlock)
        {
            throw new NotSupportedException("one of its blocks is larger than 128 MB");
        }

        var planes = header.Channels.ConvertAll(
            channel => new ExrPlane(channel, Samples(window.Width, channel.StepX), Samples(window.Height, channel.StepY)));
        var rows = Enumerable.Range(0, (int)window.Height)
            .SelectMany(y => planes.Where(plane => y % plane.Channel.StepY == 0).Select(plane => (plane, y / plane.Channel.StepY)));
        var size = planes.Sum(plane => plane.Bytes.Length);

        // A block that compression would not shrink is stored as it is.
        switch (data.Length >= size ? ExrCompression.None : header.Compression)
        {
            case ExrCompression.None: Spread(data, rows); break;
            case ExrCompression.Rle: Spread(Unpredict(ExpandRuns(new(data), size)), rows); break;
            case ExrCompression.Zip or ExrCompression.ZipLine: Spread(Unpredict(Inflate(data, size)), rows); break;
            case ExrCompression.Pxr24: SpreadPxr24(Inflate(data, planes.Sum(p => p.Width * p.Height * Pxr24Size(p.Channel))), rows); break;
            case ExrCompression.Piz: Piz.Decode(new(data, littleEndian: true), planes); break;
            default: B44.Decode(new(data), planes); break;
        }

        return planes;

        static int Samples(long length, int step) => (int)((length + step - 1) / step);
    }

    private static void Spread(ReadOnlyMemory<byte> data, IEnumerable<(ExrPlane Plane, int Y)> rows)
    {
        var reader = new ByteReader(data);
        foreach (var (plane, y) in rows)
        {
            reader.Take(plane.Row(y).Length).Span.CopyTo(plane.Row(y));
        }
    }

    private static int Pxr24Size(ExrChannel channel) => channel.Type == ExrSampleType.Float ? 3 : channel.Size;

    /// <summary>A row holds differences between samples: all their highest bytes, then the next. Floats lack their lowest byte.</summary>
    private static void SpreadPxr24(ReadOnlySpan<byte> data, IEnumerable<(ExrPlane Plane, int Y)> rows)
    {
        foreach (var (plane, y) in rows)
        {
            var (size, stored, value) = (plane.Channel.Size, Pxr24Size(plane.Channel), 0u);
            var row = plane.Row(y);
            for (var x = 0; x < plane.Width; x++)
            {
                for (var part = 0; part < stored; part++)
                {
                    value += (uint)data[(part * plane.Width) + x] << (8 * (size - 1 - part));
                }

                for (var part = 0; part < size; part++)
                {
                    row[(x * size) + part] = (byte)(value >> (8 * part));
                }
            }

            data = data[(stored * plane.Width)..];
        }
    }

    /// <summary>The bytes are differences, and those at even positions come before those at odd ones.</summary>
    private static byte[] Unpredict(byte[] differences)
    {
        var (bytes, half, value) = (new byte[differences.Length], (differences.Length + 1) / 2, 128);
        for (var i = 0; i < bytes.Length; i++)
        {
            value += differences[i] - 128;
            bytes[i < half ? 2 * i : (2 * (i - half)) + 1] = (byte)value;
        }

        return bytes;
    }

    private static byte[] ExpandRuns(ByteReader runs, int size)
    {
        List<byte> bytes = new(size);
        while (bytes.Count < size)
        {
            var count = (sbyte)runs.Byte();
            bytes.AddRange(count < 0 ? runs.Take(-count).Span : Enumerable.Repeat(runs.Byte(), count + 1).ToArray());
        }

        return [.. bytes[..size]];
    }

    private static byte[] Inflate(ReadOnlyMemory<byte> data, int size)
    {
        try
        {
            using var stream = new ZLibStream(new MemoryStream(data.ToArray()), CompressionMode.Decompress);
            var bytes = new byte[size];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException)
        {
            throw new InvalidDataException("a block cannot be decompressed", exception);
        }
    }
}
