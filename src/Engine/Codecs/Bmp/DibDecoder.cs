using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>Decodes a bitmap to RGBA. ImageSharp 2.1 drops the alpha of 16-bit bitmaps and does not notice missing rows.</summary>
internal sealed class DibDecoder(Dib dib, int height)
{
    private const int EndOfRow = 0, EndOfBitmap = 1, Jump = 2;

    private readonly int _width = (int)dib.Width;

    public byte[] Rgba { get; } = new byte[checked((int)dib.Width * height * 4)];

    /// <summary>False when the alpha channel is absent or all zero, which writers use to mean opaque.</summary>
    public bool HasAlpha { get; private set; }

    public DibDecoder Decode(ReadOnlySpan<byte> data)
    {
        if (dib.IsRle)
        {
            DecodeRuns(data);
            return this;
        }

        var size = (dib.Bits + 7) / 8;
        for (var y = 0; y < height; y++)
        {
            var row = data.Part(y * dib.Stride(dib.Bits), dib.Bits <= 8 ? (((long)_width * dib.Bits) + 7) / 8 : (long)_width * size);
            for (var x = 0; x < _width; x++)
            {
                if (size is 1 or 3)
                {
                    Put(x, y, ColorAt(row, x));
                    continue;
                }

                var value = size == 2 ? (uint)row.U16Le(2 * x) : (uint)row.U32Le(4 * x);
                for (var channel = 0; channel < 4; channel++)
                {
                    Rgba[Offset(x, y) + channel] = Extract(value, dib.Masks[channel]);
                }

                HasAlpha |= (value & dib.Masks[3]) != 0;
            }
        }

        for (var at = 3; !HasAlpha && at < Rgba.Length; at += 4)
        {
            Rgba[at] = byte.MaxValue;
        }

        return this;
    }

    /// <summary>Of a pixel in <see cref="Rgba"/>, by its row as stored.</summary>
    public int Offset(int x, int y) => 4 * (((dib.IsTopDown ? y : height - 1 - y) * _width) + x);

    private static byte Extract(uint value, uint mask) => mask == 0 ? default : (byte)((((value & mask) * 255UL) + (mask / 2)) / mask);

    /// <summary>Pixels that the runs skip stay transparent, as in browsers.</summary>
    private void DecodeRuns(ReadOnlySpan<byte> data)
    {
        for (int at = 0, x = 0, y = 0; y < height && (y < height - 1 || x < _width);)
        {
            var (count, code) = (data.U8(at), data.U8(at + 1));
            if (count > 0)
            {
                var value = data.Part(at + 1, dib.Bits == 24 ? 3 : 1);
                for (var i = 0; i < count; i++)
                {
                    Put(x++, y, ColorAt(value, dib.Bits == 4 ? i & 1 : 0));
                }

                at += 1 + value.Length;
            }
            else if (code <= Jump)
            {
                (x, y, at) = code switch
                {
                    EndOfRow => (0, y + 1, at + 2),
                    EndOfBitmap => (0, height, at),
                    _ => (x + data.U8(at + 2), y + data.U8(at + 3), at + 4),
                };
            }
            else
            {
                var values = data.Part(at + 2, ((code * dib.Bits) + 7) / 8);
                for (var i = 0; i < code; i++)
                {
                    Put(x++, y, ColorAt(values, i));
                }

                at += 2 + values.Length + (values.Length & 1);
            }

            x = Math.Min(x, _width);
        }
    }

    private int ColorAt(ReadOnlySpan<byte> row, int x) => dib.Bits == 24
        ? row.U24Le(3 * x)
        : dib.Palette[(row[x * dib.Bits / 8] >> (8 - dib.Bits - (x * dib.Bits % 8))) & ((1 << dib.Bits) - 1)];

    private void Put(int x, int y, int color)
    {
        if (x < _width)
        {
            var pixel = Rgba.AsSpan(Offset(x, y), 4);
            (pixel[0], pixel[1], pixel[2], pixel[3]) = ((byte)(color >> 16), (byte)(color >> 8), (byte)color, byte.MaxValue);
        }
    }
}
