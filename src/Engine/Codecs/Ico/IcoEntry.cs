using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Ico;

/// <summary>One picture of an icon: a PNG file, or a bitmap followed by a one-bit mask.</summary>
/// <param name="Area">In pixels, as the directory states it.</param>
/// <param name="StatedLength">Browsers do not rely on it.</param>
/// <param name="Data">From the picture's start to the end of the file.</param>
internal sealed record IcoEntry(int Area, long StatedLength, ReadOnlyMemory<byte> Data)
{
    public const int HeaderLength = 6, Length = 16;

    public bool IsPng => Data.Span.StartsWith(PngFile.Signature);

    public int Depth => IsPng ? 32 : new ByteReader(Data, littleEndian: true).Seek(14).UInt16();

    public static List<IcoEntry> ReadAll(byte[] file)
    {
        List<IcoEntry> entries = [];
        var directory = new ByteReader(file, littleEndian: true).Seek(4);
        for (var left = directory.UInt16(); left > 0; left--)
        {
            var area = Side(directory.Byte()) * Side(directory.Byte());
            var (length, start) = (directory.Skip(6).UInt32(), directory.UInt32());
            entries.Add(new(area, length, new ByteReader(file).Seek(start).Rest()));
        }

        return entries;

        static int Side(int stated) => stated == 0 ? 256 : stated;
    }

    /// <summary>The mask is null where the writer left it out.</summary>
    public (Dib Dib, ReadOnlyMemory<byte> Pixels, ReadOnlyMemory<byte>? Mask) ReadBitmap()
    {
        var dib = new Dib(Data) is { Wraps: null } plain ? plain : throw new NotSupportedException("a bitmap in it wraps another format");
        var rows = dib.Height / 2;
        var pixels = dib.Pixels(Data[dib.Tables.Length..], rows);
        var end = dib.Tables.Length + pixels.Length;
        var mask = new ByteReader(Data).Seek(end).TakeAtMost(dib.Stride(1) * rows);
        return (dib, pixels, StatedLength == end ? default(ReadOnlyMemory<byte>?) : mask);
    }
}
