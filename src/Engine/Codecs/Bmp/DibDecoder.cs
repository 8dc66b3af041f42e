using System.Buffers.Binary;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>Decodes a bitmap to RGBA. ImageSharp 2.1 drops the alpha of 16-bit bitmaps and does not notice missing rows.</summary>
internal sealed class DibDecoder
{
    private readonly Dib _dib;
    private readonly int _width, _height;

    public DibDecoder(Dib dib, int height, ReadOnlyMemory<byte> data)
    {
        if (!dib.IsRle && (dib.Stride(dib.Bits) * (height - 1)) + dib.RowLength(dib.Bits) > data.Length)
        {
            throw new EndOfStreamException();
        }

        (_dib, _width, _height) = (dib, (int)dib.Width, height);
        Rgba = new byte[checked(_width * height * 4)];
        if (dib.IsRle)
        {
            DecodeRuns(data);
        }
        else
        {
            DecodeRows(data.Span);
        }
    }

    public byte[] Rgba { get; }

    /// <summary>False when the alpha channel is absent or all zero, which writers use to mean opaque.</summary>
    public bool HasAlpha { get; private set; }

    /// <summary>Of a pixel in <see cref="Rgba"/>, by its row as stored.</summary>
    public int Offset(int x, int y) => 4 * (((_dib.IsTopDown ? y : _height - 1 - y) * _width) + x);

    private static byte Extract(uint value, uint mask) => mask == 0 ? default : (byte)((((value & mask) * 255UL) + (mask / 2)) / mask);

    private void DecodeRows(ReadOnlySpan<byte> data)
    {
        var pixelLength = (_dib.Bits + 7) / 8;
        for (var y = 0; y < _height; y++)
        {
            var row = data[(int)(y * _dib.Stride(_dib.Bits))..];
            for (var x = 0; x < _width; x++)
            {
                if (pixelLength is 1 or 3)
                {
                    Put(x, y, ColorAt(row, x));
                    continue;
                }

                var pixel = row[(pixelLength * x)..];
                var value = pixelLength == 2
                    ? BinaryPrimitives.ReadUInt16LittleEndian(pixel)
                    : BinaryPrimitives.ReadUInt32LittleEndian(pixel);
                for (var channel = 0; channel < 4; channel++)
                {
                    Rgba[Offset(x, y) + channel] = Extract(value, _dib.Masks[channel]);
                }

                HasAlpha |= (value & _dib.Masks[3]) != 0;
            }
        }

        for (var at = 3; !HasAlpha && at < Rgba.Length; at += 4)
        {
            Rgba[at] = byte.MaxValue;
        }
    }

    /// <summary>Pixels that the runs skip stay transparent, as in browsers.</summary>
    private void DecodeRuns(ReadOnlyMemory<byte> data)
    {
        // One repeated byte holds two 4-bit pixels, which take turns.
        var period = _dib.Bits == 4 ? 2 : 1;
        foreach (var run in _dib.Runs(new(data), _height))
        {
            var values = run.Values.Span;
            for (var i = 0; i < Math.Min(run.Count, _width - run.X); i++)
            {
                Put(run.X + i, run.Y, ColorAt(values, run.Repeats ? i % period : i));
            }
        }
    }

    private int ColorAt(ReadOnlySpan<byte> row, int x)
    {
        var bits = _dib.Bits;
        if (bits == 24)
        {
            return row[3 * x] | (row[(3 * x) + 1] << 8) | (row[(3 * x) + 2] << 16);
        }

        var shift = 8 - bits - (x * bits % 8);
        return _dib.Palette[(row[x * bits / 8] >> shift) & ((1 << bits) - 1)];
    }

    private void Put(int x, int y, int color)
    {
        var pixel = Rgba.AsSpan(Offset(x, y), 4);
        (pixel[0], pixel[1], pixel[2], pixel[3]) = ((byte)(color >> 16), (byte)(color >> 8), (byte)color, byte.MaxValue);
    }
}
