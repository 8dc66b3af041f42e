using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>A BMP's bitmap header, what follows from its first pixel on, and its embedded profile.</summary>
internal sealed record BmpFile(Dib Dib, ReadOnlyMemory<byte> Data, byte[]? Profile)
{
    public const int HeaderLength = 14, ColorSpaceOffset = HeaderLength + 56, ProfileOffset = HeaderLength + 112;

    private const int PixelStartOffset = 10;

    public static BmpFile Read(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        if (reader.Text(2) != "BM")
        {
            throw new InvalidDataException("it does not begin as a BMP does");
        }

        // A stated start of the pixels ends the palette, as in browsers. Without one, the pixels follow the palette.
        var (start, dibHeaderLength) = (reader.Seek(PixelStartOffset).UInt32(), reader.UInt32());
        if (start > 0 && start < HeaderLength + dibHeaderLength)
        {
            throw new InvalidDataException("its pixels begin inside its header");
        }

        var dib = new Dib(start > 0 ? reader.Seek(HeaderLength).Take(start - HeaderLength) : file.AsMemory(HeaderLength));
        var data = reader.Seek(start > 0 ? start : HeaderLength + dib.Tables.Length).Rest();
        return new(dib, data, dib.HeaderLength == Dib.V5Header ? ReadProfile(file, reader) : null);
    }

    private static byte[]? ReadProfile(byte[] file, ByteReader reader)
    {
        var (start, length) = (HeaderLength + reader.Seek(ProfileOffset).UInt32(), reader.UInt32());

        // The names of the colour spaces are stored backwards.
        return file.HasAt(ColorSpaceOffset, "DEBM"u8) && start + length <= file.Length
            ? IccScrubber.Scrub(reader.Seek(start).Take(length))
            : null;
    }
}
