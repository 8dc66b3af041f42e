using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Formats.Exr;

/// <summary>OpenEXR's PIZ: 16-bit words are replaced by their rank among those in use, wavelet-transformed and Huffman-coded.</summary>
internal static class Piz
{
    public static void Decode(ByteReader data, List<ExrPlane> planes)
    {
        var firstByte = data.UInt16();
        var inUse = data.Take(Math.Max(data.UInt16() - firstByte + 1, 0)).Span;
        var (values, highestRank) = (new ushort[65_536], 0);
        for (var value = Math.Max(8 * firstByte, 1); value < Math.Min(8 * (firstByte + inUse.Length), values.Length); value++)
        {
            if ((inUse[(value / 8) - firstByte] & (1 << (value % 8))) != 0)
            {
                values[++highestRank] = (ushort)value;
            }
        }

        var ranks = PizHuffman.Decode(data.Skip(4), planes.Sum(plane => plane.Bytes.Length / 2)).AsSpan();
        foreach (var plane in planes)
        {
            var words = MemoryMarshal.Cast<byte, ushort>(plane.Bytes.AsSpan());
            for (var word = 0; word < plane.Channel.Size / 2; word++)
            {
                InvertWavelet(ranks[word..], plane.Width, plane.Height, plane.Channel.Size / 2, isNarrow: highestRank < 1 << 14);
            }

            for (var i = 0; i < words.Length; i++)
            {
                words[i] = values[ranks[i]];
            }

            ranks = ranks[words.Length..];
        }
    }

    private static void InvertWavelet(Span<ushort> words, int width, int height, int stride, bool isNarrow)
    {
        for (var step = (1 << int.Log2(Math.Min(width, height))) / 2; step >= 1; step /= 2)
        {
            for (var y = 0; y + step <= height; y += 2 * step)
            {
                for (var x = 0; x + step <= width; x += 2 * step)
                {
                    var (at, right, below) = (((y * width) + x) * stride, step * stride, step * width * stride);
                    var (hasRight, hasBelow) = (x + (2 * step) <= width, y + (2 * step) <= height);
                    if (hasBelow)
                    {
                        Split(ref words[at], ref words[at + below], isNarrow);
                    }

                    if (hasBelow && hasRight)
                    {
                        Split(ref words[at + right], ref words[at + right + below], isNarrow);
                        Split(ref words[at + below], ref words[at + right + below], isNarrow);
                    }

                    if (hasRight)
                    {
                        Split(ref words[at], ref words[at + right], isNarrow);
                    }
                }
            }
        }
    }

    /// <summary>Turns a mean and a difference back into their two values.</summary>
    private static void Split(ref ushort mean, ref ushort difference, bool isNarrow)
    {
        var second = mean - ((isNarrow ? (short)difference : (int)difference) >> 1);
        (mean, difference) = ((ushort)(second + difference - (isNarrow ? 0 : 0x8000)), (ushort)second);
    }
}
