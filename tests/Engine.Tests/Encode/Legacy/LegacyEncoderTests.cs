using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Tests.Source;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Encode.Legacy;

public sealed class LegacyEncoderTests
{
    [Theory]
    [InlineData(ImageFormat.Bmp, MagickFormat.Bmp)]
    [InlineData(ImageFormat.Tga, MagickFormat.Tga)]
    [InlineData(ImageFormat.Ico, MagickFormat.Ico)]
    [InlineData(ImageFormat.Farbfeld, MagickFormat.Farbfeld)]
    [InlineData(ImageFormat.Pam, MagickFormat.Pam)]
    public void Pixels_and_alpha_are_kept_exactly(ImageFormat format, MagickFormat readAs)
    {
        foreach (var picture in (Bitmap[])[Samples.Photo, Samples.Translucent, Samples.Frame(0, 1, 1), Samples.Frame(1, 250, 3)])
        {
            var file = Encode(picture, new(format));
            Bitmap.Read(file, readAs).AssertMatches(picture);
            Assert.Equal(format, Sources.Open(file, "no extension").Facts.Format);
        }
    }

    [Theory]
    [InlineData(1, 2, 0)]
    [InlineData(4, 16, 0)]
    [InlineData(8, 200, 0)]
    [InlineData(16, 200, 4)]
    [InlineData(24, 200, 0)]
    [InlineData(32, 200, 0)]
    public void Bmp_has_the_depth_asked_for_and_keeps_as_many_colours_as_it_can_hold(int bits, int colors, int tolerance)
    {
        foreach (var width in (int[])[1, 7, 9, 33, 64])
        {
            var picture = Bitmap.Draw(width, 20, (x, y) =>
                (x + (7 * y)) % colors is var index ? (index, 255 - index, index * 97 % 256, 255) : default);
            var file = Encode(picture, new(ImageFormat.Bmp) { Encoder = new BmpSettings(bits) });
            Assert.Equal(bits, file[28]);
            Bitmap.Read(file).AssertMatches(picture, tolerance);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(8)]
    public void A_photograph_gets_about_as_good_a_bmp_palette_as_from_ImageMagick(int bits)
    {
        using var peer = Samples.Photo.ToMagick();
        peer.Quantize(new QuantizeSettings { Colors = 1u << bits, DitherMethod = DitherMethod.FloydSteinberg });
        var file = Encode(Samples.Photo, new(ImageFormat.Bmp) { Encoder = new BmpSettings(bits) });
        Assert.InRange(Bitmap.Read(file).Difference(Samples.Photo).Mean, 0, 1.25 * Bitmap.Of(peer).Difference(Samples.Photo).Mean);
    }

    [Theory]
    [InlineData(ImageFormat.Pnm, null)]
    [InlineData(ImageFormat.Bmp, 24)]
    [InlineData(ImageFormat.Bmp, 4)]
    public void The_background_shows_through_where_there_is_no_alpha(ImageFormat format, int? bits)
    {
        var picture = Bitmap.Draw(3, 1, (x, _) => (200, 0, 0, x * 255 / 2));
        var file = Encode(picture, new(format) { Background = new(0, 100, 0), Encoder = new BmpSettings(bits) });
        Bitmap.Read(file).AssertMatches(Bitmap.Draw(3, 1, (x, _) => (100 * x, 100 - (50 * x), 0, 255)), tolerance: 1);
    }

    [Theory]
    [InlineData(256, 256, "256x256 48x48 32x32 16x16")]
    [InlineData(32, 32, "32x32 16x16")]
    [InlineData(10, 10, "10x10")]
    [InlineData(512, 256, "256x128 48x24 32x16 16x8")]
    [InlineData(2, 200, "2x200 1x48 1x32 1x16")]
    public void An_icon_holds_the_smaller_standard_sizes_in_the_same_shape(int width, int height, string sizes)
    {
        var picture = Bitmap.Draw(width, height, (x, y) => (x + y) % 7 < 3 ? (0, 0, 0, 0) : (255, 255, 255, 255));
        using var entries = new MagickImageCollection(Encode(picture, new(ImageFormat.Ico)), MagickFormat.Ico);
        Assert.Equal(sizes, string.Join(' ', entries.Select(entry => $"{entry.Width}x{entry.Height}")));
        Assert.All(Bitmap.Of(entries[^1]).Rgba.Chunk(4).Where(pixel => pixel[3] > 0), pixel => Assert.Equal(255, pixel[0]));
    }

    [Fact]
    public void Exr_holds_linear_light_and_reads_back_unchanged()
    {
        using var linear = Samples.Photo.ToMagick();
        linear.ColorSpace = ColorSpace.RGB;
        Bitmap.Read(Encode(Samples.Photo, new(ImageFormat.Exr))).AssertMatches(Bitmap.Of(linear), tolerance: 1);
        Sources.Decode(Encode(Samples.Translucent, new(ImageFormat.Exr))).AssertMatches(Samples.Translucent);
    }

    [Fact]
    public void Without_the_package_a_rare_output_names_it()
    {
        using var raster = new Raster(Samples.Photo.ToImage());
        Assert.Equal(
            "AP2008", Assert.Throws<DiagnosticException>(() => LegacyEncoder.Encode(raster, new(ImageFormat.Exr), null)).Diagnostic.Code);
    }

    private static byte[] Encode(Bitmap picture, EncodeRequest request)
    {
        using var raster = new Raster(picture.ToImage());
        return LegacyEncoder.Encode(raster, request, Sources.Codecs);
    }
}
