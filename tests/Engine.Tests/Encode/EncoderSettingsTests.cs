using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Gif;
using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Codecs.Tiff;
using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

public sealed class EncoderSettingsTests : IDisposable
{
    private readonly Imaging.Raster _photo = Pictures.Draw(96, 64, (x, y) => Pictures.PhotoPixel(x, y, grain: 40));

    public void Dispose() => _photo.Dispose();

    [Theory]
    [InlineData(true, Chroma.Full, "4:4:4", 3)]
    [InlineData(false, Chroma.Half, "4:2:0", 3)]
    [InlineData(true, Chroma.Grey, "4:4:4", 1)]
    public void Jpeg_scans_and_chroma(bool progressive, object chroma, string sampling, int bands)
    {
        using var file = Image.NewFromBuffer(Encode(ImageFormat.Jpeg, new JpegSettings(progressive, null, (Chroma)chroma), 95).Bytes);

        Assert.Equal(progressive ? 1 : 0, file.Get("jpeg-multiscan"));
        Assert.Equal((sampling, bands), (file.Get("jpeg-chroma-subsample"), file.Bands));
    }

    [Fact]
    public void Mozjpeg_makes_a_smaller_file() => Assert.True(
        Encode(ImageFormat.Jpeg, new JpegSettings(Mozjpeg: true), 80).Bytes.Length
        < Encode(ImageFormat.Jpeg, new JpegSettings(Mozjpeg: false), 80).Bytes.Length * 0.95);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(16, 4)]
    [InlineData(200, 8)]
    public void Png_uses_the_fewest_bits_that_lose_nothing(int colors, int depth)
    {
        using var picture = Pictures.Draw(101, 67, (x, y) =>
            Pictures.Noise(x, y) % colors is var n ? [n, 255 - n, n * 7 % 256, 255 - n] : []);

        var encoded = picture.Encode(new(ImageFormat.Png) { Quality = 100 });

        using var decoded = encoded.Decode();
        Assert.Equal((depth, 3), (encoded.Bytes[24], encoded.Bytes[25]));
        Assert.Equal(picture.Bytes(), decoded.Bytes());
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 6)]
    public void Png_drops_unused_colour_and_alpha_unless_told_not_to(bool reduce, int colorType)
    {
        using var grey = Pictures.Draw(96, 64, (x, y) => Pictures.PhotoPixel(x, y)[1] is var light ? [light, light, light, 255] : []);

        var encoded = grey.Encode(new(ImageFormat.Png) { Quality = 100, Encoder = new PngSettings(Reduce: reduce) });

        Assert.Equal(colorType, encoded.Bytes[25]);
        Assert.Equal(100, grey.ScoreOf(encoded));
    }

    [Fact]
    public void Png_under_quality_100_has_a_palette_and_at_100_never()
    {
        using var lossless = Encode(ImageFormat.Png, new PngSettings(Palette: true, Colors: 16), 100).Decode();

        Assert.Equal(_photo.Bytes(), lossless.Bytes());
        Assert.Equal(3, Encode(ImageFormat.Png, new PngSettings(), 80).Bytes[25]);
        Assert.Equal(2, Encode(ImageFormat.Png, new PngSettings(Palette: false), 80).Bytes[25]);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(16)]
    [InlineData(64)]
    [InlineData(100)]
    public void Any_number_of_colours_is_honoured(int colors)
    {
        Assert.InRange(Encode(ImageFormat.Png, new PngSettings(Colors: colors)).CountColors(), (colors / 2) + 1, colors);
        Assert.InRange(Encode(ImageFormat.Gif, new GifSettings(Colors: colors)).CountColors(), (colors / 2) + 1, colors);
    }

    [Fact]
    public void Each_remaining_setting_changes_the_file()
    {
        using var cutOut = Pictures.Draw(96, 64, (x, y) => [.. Pictures.PhotoPixel(x, y, grain: 40), 128 + x]);
        (ImageFormat Format, int Quality, EncoderSettings One, EncoderSettings Other)[] pairs =
        [
            (ImageFormat.Png, 100, new PngSettings(Compression: 0), new PngSettings(Compression: 9)),
            (ImageFormat.Png, 100, new PngSettings(Filter: PngFilter.Sub), new PngSettings(Filter: PngFilter.Paeth)),
            (ImageFormat.Png, 90, new PngSettings(Dither: 0), new PngSettings(Dither: 1)),
            (ImageFormat.Png, 90, new PngSettings(Effort: 1), new PngSettings(Effort: 10)),
            (ImageFormat.WebP, 80, new WebPSettings(AlphaQuality: 10), new WebPSettings(AlphaQuality: 100)),
            (ImageFormat.WebP, 80, new WebPSettings(Effort: 0), new WebPSettings(Effort: 5)),
            (ImageFormat.WebP, 40, new WebPSettings(NearLossless: true), new WebPSettings(Lossless: true)),
            (ImageFormat.Avif, 50, new AvifSettings(Effort: 0), new AvifSettings(Effort: 4)),
            (ImageFormat.Gif, 80, new GifSettings(Colors: 16, Dither: 0), new GifSettings(Colors: 16, Dither: 1)),
            (ImageFormat.Gif, 80, new GifSettings(Effort: 1), new GifSettings(Effort: 10)),
        ];

        Assert.All(pairs, pair => Assert.NotEqual(
            cutOut.Encode(new(pair.Format) { Quality = pair.Quality, Encoder = pair.One }).Bytes,
            cutOut.Encode(new(pair.Format) { Quality = pair.Quality, Encoder = pair.Other }).Bytes));
    }

    [Fact]
    public void Lossless_settings_keep_every_pixel()
    {
        using var cutOut = Pictures.Draw(96, 64, (x, y) => [.. Pictures.PhotoPixel(x, y), 100 + x]);
        (ImageFormat, EncoderSettings)[] cases =
        [
            (ImageFormat.WebP, new WebPSettings(Lossless: true)),
            (ImageFormat.Avif, new AvifSettings(Lossless: true)),
            (ImageFormat.Avif, new AvifSettings(Lossless: true, BitDepth: 10)),
            .. Enum.GetValues<TiffCompression>().Except([TiffCompression.Jpeg]).Select(kind => (ImageFormat.Tiff, new TiffSettings(kind))),
        ];

        Assert.All(cases, item =>
        {
            using var decoded = cutOut.Encode(new(item.Item1) { Encoder = item.Item2 }).Decode();
            Assert.Equal(cutOut.Bytes(), decoded.Bytes());
        });
    }

    [Theory]
    [InlineData(Chroma.Full, 8, 0b0000_0000)]
    [InlineData(Chroma.Half, 10, 0b0100_1100)]
    [InlineData(Chroma.Full, 12, 0b0110_0000)]
    public void Avif_chroma_and_depth_are_in_its_configuration_box(object chroma, int depth, int flags)
    {
        var encoded = Encode(ImageFormat.Avif, new AvifSettings(Chroma: (Chroma)chroma, BitDepth: depth));

        Assert.Equal(flags, encoded.Bytes[encoded.Bytes.AsSpan().IndexOf("av1C"u8) + 6] & 0b0111_1100);
        Assert.InRange(encoded.Score.Value, 67, 85);
    }

    [Fact]
    public void Grey_avif_has_no_colour()
    {
        using var decoded = Encode(ImageFormat.Avif, new AvifSettings(Chroma: Chroma.Grey)).Decode();

        Assert.All(decoded.Bytes().Chunk(3), pixel => Assert.InRange(pixel.Max() - pixel.Min(), 0, 1));
    }

    [Fact]
    public void Tiff_can_hold_a_jpeg() =>
        Assert.InRange(Encode(ImageFormat.Tiff, new TiffSettings(TiffCompression.Jpeg)).Score.Value, 67, 85);

    private EncodedImage Encode(ImageFormat format, EncoderSettings settings, int? quality = null) =>
        _photo.Encode(new(format) { Encoder = settings, Quality = quality });
}
