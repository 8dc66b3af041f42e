using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Options;

namespace AssetPipeline.Engine.Codecs.Tiff;

internal enum TiffCompression { None, Lzw, Deflate, PackBits, Jpeg }

internal sealed record TiffSettings(TiffCompression Compression = TiffCompression.Deflate) : EncoderSettings;

internal static class TiffOptions
{
    private static readonly EncoderOption Format = new(ImageFormat.Tiff);

    public static readonly Option<TiffCompression> Compression =
        Format.Declare("Compression", Words.Enum<TiffCompression>(), "Deflate", "All are lossless but Jpeg.");

    public static TiffSettings Read(OptionValues values) => new(values.Get(Compression));
}
