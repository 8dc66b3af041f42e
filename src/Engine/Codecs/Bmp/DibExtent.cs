using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>The header of a device-independent bitmap, as BMP and ICO files hold it.</summary>
internal sealed record DibExtent(int HeaderLength, long Width, long Height, int Bits, long Compression, long StatedLength, long Colors)
{
    public const int Rle8 = 1, Rle4 = 2, BitFields = 3, Jpeg = 4, Png = 5, AlphaBitFields = 6;

    private const int CoreHeaderLength = 12, InfoHeaderLength = 40;

    /// <summary>The length of the header, the channel masks and the palette.</summary>
    public long TablesLength => HeaderLength
        + (HeaderLength != InfoHeaderLength ? 0 : Compression switch { BitFields => 12, AlphaBitFields => 16, _ => 0 })
        + ((Colors > 0 ? Colors : Bits is > 0 and <= 8 ? 1 << Bits : 0) * (HeaderLength == CoreHeaderLength ? 3 : 4));

    public static DibExtent Read(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data, littleEndian: true);
        var length = reader.UInt32();
        if (length == CoreHeaderLength)
        {
            return new(CoreHeaderLength, reader.UInt16(), reader.UInt16(), reader.Skip(2).UInt16(), 0, 0, 0);
        }

        if (length is < 16 or > 124)
        {
            throw new InvalidDataException("its header is of an unknown kind");
        }

        // OS/2 headers can stop after any field, and the rest count as zero.
        reader = new((byte[])[.. reader.Take(length - 4).Span, .. new byte[InfoHeaderLength]], littleEndian: true);
        return new(
            (int)length, Math.Abs((long)(int)reader.UInt32()), Math.Abs((long)(int)reader.UInt32()), reader.Skip(2).UInt16(),
            reader.UInt32(), reader.UInt32(), reader.Skip(8).UInt32());
    }

    /// <summary>The length of uncompressed rows, each padded to four bytes.</summary>
    public long PlainLength(int bits, long rows) => (long)Math.Min((double)(((Width * bits) + 31) / 32 * 4) * rows, int.MaxValue);
}
