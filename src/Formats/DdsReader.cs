using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Formats;

/// <summary>Reads the largest level of the first surface.</summary>
internal sealed class DdsReader() : MagickReader(MagickFormat.Dds, Describe)
{
    private const int HasAlphaMask = 1, IsCompressed = 4, DimensionField = 132, Texture2D = 3;
    private const int SizeField = 12, PixelFormatField = 80, HeaderLength = 128, ExtendedHeaderLength = 148;

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (flags, code, bits) = (reader.Seek(PixelFormatField).UInt32(), reader.Text(4), reader.UInt32());
        var isExtended = code == "DX10";
        var hasSmallBlocks = isExtended
            ? reader.Seek(HeaderLength).UInt32() is (>= 70 and <= 72) or (>= 79 and <= 81)
            : code is "DXT1" or "ATI1" or "BC4U" or "BC4S";
        var blocks = ((header.Width + 3) / 4) * ((header.Height + 3) / 4);
        var length = (flags & IsCompressed) == 0 ? header.Width * header.Height * (bits / 8) : blocks * (hasSmallBlocks ? 8 : 16);
        reader.Seek(isExtended ? ExtendedHeaderLength : HeaderLength).Skip(length);

        // Some writers leave the kind of texture unstated, which ImageMagick refuses.
        var isUnstated = isExtended && reader.Seek(DimensionField).UInt32() == 0;
        var readable = isUnstated ? [.. file[..DimensionField], Texture2D, .. file[(DimensionField + 1)..]] : file;
        return base.Load(readable, header, request, scope);
    }

    // Even DXT1 has a transparent colour.
    private static SourceHeader Describe(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (height, width, flags) = (reader.Seek(SizeField).UInt32(), reader.UInt32(), reader.Seek(PixelFormatField).UInt32());
        return new(width, height) { HasAlpha = (flags & (HasAlphaMask | IsCompressed)) != 0 };
    }
}
