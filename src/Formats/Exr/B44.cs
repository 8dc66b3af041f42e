using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Formats.Exr;

/// <summary>OpenEXR's B44 and B44A: 4x4 halves in 14 bytes, or in 3 when they are all equal. Other types are not compressed.</summary>
internal static class B44
{
    private const int FlatShift = 13;

    public static void Decode(ByteReader data, List<ExrPlane> planes)
    {
        Span<ushort> block = stackalloc ushort[16];
        foreach (var plane in planes)
        {
            if (plane.Channel.Type != ExrSampleType.Half)
            {
                data.Take(plane.Bytes.Length).CopyTo(plane.Bytes);
                continue;
            }

            var samples = MemoryMarshal.Cast<byte, Half>(plane.Bytes.AsSpan());
            for (var top = 0; top < plane.Height; top += 4)
            {
                for (var left = 0; left < plane.Width; left += 4)
                {
                    data.Seek(data.Position + Unpack(data.Rest().Span, block));
                    for (var i = 0; i < 16; i++)
                    {
                        var (x, y) = (left + (i / 4), top + (i % 4));
                        if (x < plane.Width && y < plane.Height)
                        {
                            samples[(y * plane.Width) + x] = ToHalf(block[i], plane.Channel);
                        }
                    }
                }
            }
        }
    }

    /// <summary>Fills the block column by column, and gives the number of bytes used.</summary>
    private static int Unpack(ReadOnlySpan<byte> data, Span<ushort> block)
    {
        var bits = new BitReader(data);
        block.Fill((ushort)bits.Read(16));
        var shift = bits.Read(6);
        for (var i = 1; i < 16 && shift < FlatShift; i++)
        {
            block[i] = (ushort)(block[i < 4 ? i - 1 : i - 4] + ((bits.Read(6) - 32) << shift));
        }

        return shift < FlatShift ? 14 : 3;
    }

    private static Half ToHalf(ushort ordered, ExrChannel channel)
    {
        var value = BitConverter.UInt16BitsToHalf((ushort)(ordered >= 0x8000 ? ordered & 0x7FFF : ~ordered));
        return channel.IsPerceptuallyLinear ? (Half)(8 * Math.Log((double)value)) : value;
    }
}
