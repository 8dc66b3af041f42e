using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Tiff;

internal static class TiffCodec
{
    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request)
    {
        var settings = request.Encoder as TiffSettings ?? new();
        if (settings.Compression == TiffCompression.Jpeg)
        {
            using var flat = subject.HasAlpha ? subject.Flatten(request.Background) : null;
            var encoding = new LossyEncoding(SaveJpeg, bytes => Image.TiffloadBuffer(bytes));
            return new QualitySearch(flat ?? subject, request, JpegCodec.HalfChroma, encoding).Run();
        }

        var compression = settings.Compression switch
        {
            TiffCompression.None => Enums.ForeignTiffCompression.None,
            TiffCompression.Lzw => Enums.ForeignTiffCompression.Lzw,
            TiffCompression.PackBits => Enums.ForeignTiffCompression.Packbits,
            _ => Enums.ForeignTiffCompression.Deflate,
        };
        return new(subject.Pixels.TiffsaveBuffer(compression: compression, keep: subject.Keep), null, 100);
    }

    private static byte[] SaveJpeg(EncodeSubject picture, int quality) =>
        picture.Pixels.TiffsaveBuffer(compression: Enums.ForeignTiffCompression.Jpeg, q: quality, keep: picture.Keep);
}
