using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>Pixels that begin at one place in a run-length bitmap: one value repeated, or a value for each.</summary>
internal readonly record struct DibRun(int X, int Y, int Count, ReadOnlyMemory<byte> Values, bool Repeats);

/// <summary>The header, masks and palette of a Windows or OS/2 bitmap, as found in BMP files and icons.</summary>
internal sealed class Dib
{
    public const int V5Header = 124;

    private const int CoreHeader = 12, ShortestOs2Header = 16, InfoHeader = 40, V3Header = 56, Os2Header = 64;
    private const int Plain = 0, Rle8 = 1, Rle4 = 2, BitFields = 3, JpegOrRle24 = 4, Png = 5, AlphaBitFields = 6;
    private const int EndOfRow = 0, EndOfBitmap = 1, Jump = 2;

    /// <param name="data">Begins with the header's own length. A palette that it cuts short is black from there on.</param>
    public Dib(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data, littleEndian: true);
        HeaderLength = reader.UInt32() is var length and (CoreHeader or (>= ShortestOs2Header and <= V5Header))
            ? (int)length
            : throw new InvalidDataException("its header is of an unknown kind");

        // OS/2 headers can stop after any field, and the rest count as zero.
        var fields = new ByteReader((byte[])[.. reader.Take(HeaderLength - 4).Span, .. new byte[InfoHeader]], littleEndian: true);
        var isCore = HeaderLength == CoreHeader;
        var (width, height) = isCore ? (fields.UInt16(), fields.UInt16()) : (fields.Int32(), fields.Int32());
        (Width, Height, IsTopDown) = (width, Math.Abs((long)height), height < 0);
        Bits = fields.Skip(2).UInt16();
        var compression = fields.UInt32();
        StatedLength = fields.UInt32();
        Dpi = fields.Int32() * 0.0254;
        var statedColors = fields.Skip(4).UInt32();

        IsRle = (compression, Bits) is (Rle8, 8) or (Rle4, 4) or (JpegOrRle24, 24);
        Wraps = (compression, Bits) switch { (JpegOrRle24, 0) => ImageFormat.Jpeg, (Png, 0) => ImageFormat.Png, _ => null };
        var hasRows = (compression, Bits) is (Plain, 1 or 2 or 4 or 8 or 15 or 16 or 24 or 32) or (BitFields or AlphaBitFields, 16 or 32);
        if (!hasRows && !IsRle && Wraps is null)
        {
            throw new NotSupportedException(FormattableString.Invariant($"it has compression {compression} with {Bits} bits"));
        }

        Masks = ReadMasks(reader, compression);
        reader.Seek(Math.Max(reader.Position, HeaderLength));
        var (colors, colorLength) = (statedColors > 0 ? statedColors : Bits is > 0 and <= 8 ? 1 << Bits : 0, isCore ? 3 : 4);
        var palette = new ByteReader(reader.TakeAtMost(colors * colorLength), littleEndian: true);
        for (var i = 0; i < Palette.Length && palette.Remaining >= colorLength; i++)
        {
            Palette[i] = (int)palette.Number(colorLength) & 0xFFFFFF;
        }

        Tables = data[..reader.Position];
    }

    public int HeaderLength { get; }

    public long Width { get; }

    /// <summary>In an icon this counts the rows of the mask too.</summary>
    public long Height { get; }

    public int Bits { get; }

    public bool IsTopDown { get; }

    public bool IsRle { get; }

    /// <summary>Set when a whole file of another format takes the place of the pixels.</summary>
    public ImageFormat? Wraps { get; }

    public long StatedLength { get; }

    public double Dpi { get; }

    /// <summary>Red, green, blue and alpha.</summary>
    public uint[] Masks { get; }

    /// <summary>As 0xRRGGBB.</summary>
    public int[] Palette { get; } = new int[256];

    /// <summary>The header, the masks and the palette, as stored.</summary>
    public ReadOnlyMemory<byte> Tables { get; }

    public int BitDepth => Bits <= 8 ? Bits : Masks.Max(mask => (int)uint.PopCount(mask));

    public long RowLength(int bits) => ((Width * (bits == 15 ? 16 : bits)) + 7) / 8;

    public long Stride(int bits) => (RowLength(bits) + 3) / 4 * 4;

    /// <summary>The start of the data that holds this many rows, or all of it when it is too short.</summary>
    public ReadOnlyMemory<byte> Pixels(ReadOnlyMemory<byte> data, long rows)
    {
        var reader = new ByteReader(data);
        _ = IsRle ? Runs(reader, rows).Count() : reader.TakeAtMost((long)Math.Min((double)Stride(Bits) * rows, int.MaxValue)).Length;
        return data[..reader.Position];
    }

    /// <summary>Reads up to the end marker, which may be missing once the last row is full.</summary>
    public IEnumerable<DibRun> Runs(ByteReader reader, long rows)
    {
        var (x, y) = (0, 0);
        while (!IsFull() || reader.Remaining >= 2)
        {
            var count = (int)reader.Byte();
            var (repeats, code) = (count > 0, count > 0 ? 0 : reader.Byte());
            if (repeats || code > Jump)
            {
                count = repeats ? count : code;
                var values = Take(((Bits * (repeats ? 1 : count)) + 7) / 8);
                reader.TakeAtMost(repeats ? 0 : values.Length & 1);
                if (y < rows && x < Width)
                {
                    yield return new(x, y, count, values, repeats);
                }

                x = (int)Math.Min((long)x + count, Width);
            }
            else if (code == EndOfBitmap)
            {
                yield break;
            }
            else if (code == EndOfRow)
            {
                (x, y) = (0, y + 1);
            }
            else if (Take(2).Span is [var right, var down])
            {
                (x, y) = ((int)Math.Min((long)x + right, Width), (int)Math.Min((long)y + down, rows));
            }
        }

        bool IsFull() => y >= rows || (y == rows - 1 && x >= Width);
        ReadOnlyMemory<byte> Take(int length) => IsFull() ? reader.TakeAtMost(length) : reader.Take(length);
    }

    /// <summary>The masks follow the 40-byte header, and are a part of the longer ones.</summary>
    private uint[] ReadMasks(ByteReader reader, long compression)
    {
        uint[] masks = compression is BitFields or AlphaBitFields ? [Mask(0), Mask(1), Mask(2), uint.MaxValue]
            : Bits <= 16 ? [0x7C00, 0x3E0, 0x1F, 0x8000]
            : [0xFF0000, 0xFF00, 0xFF, 0xFF000000];
        var statesAlpha = compression == AlphaBitFields || HeaderLength is >= V3Header and not Os2Header;
        masks[3] &= statesAlpha && Bits is 16 or 32 ? Mask(3) : 0;
        return masks;

        uint Mask(int channel) => (uint)reader.Seek(InfoHeader + (4 * channel)).UInt32();
    }
}
