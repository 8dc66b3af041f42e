using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

public class EveryFormatTests
{
    private static readonly ImageFormat[] Formats =
        [ImageFormat.Jpeg, ImageFormat.Png, ImageFormat.WebP, ImageFormat.Avif, ImageFormat.Gif, ImageFormat.Tiff];

    public static TheoryData<ImageFormat> All => [.. Formats];

    [Theory]
    [MemberData(nameof(All))]
    public void Tiny_and_thin_pictures_keep_their_size(ImageFormat format)
    {
        foreach (var (width, height) in new[] { (1, 1), (2, 3), (2100, 4), (1, 300) })
        {
            foreach (var content in Enum.GetValues<ContentKind>())
            {
                using var picture = Pictures.Draw(width, height, (x, y) =>
                    [.. Pictures.PhotoPixel(x, y), content == ContentKind.Photo ? 255 : 200]);
                using var decoded = picture.Encode(new(format) { Content = content }).Decode();
                Assert.Equal((width, height), (decoded.Width, decoded.Height));
            }
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Metadata_on_the_pixels_is_left_out_and_the_profile_is_kept(ImageFormat format)
    {
        using var photo = Pictures.Photo(64, 48);
        using var p3 = photo.Pixels.IccTransform("p3", inputProfile: "srgb");
        var profile = (byte[])p3.Get("icc-profile-data");

        foreach (var quality in new int?[] { null, 60 })
        {
            using var plain = Image.NewFromBuffer(photo.Encode(new(format) { Quality = quality }).Bytes);
            using var tagged = Image.NewFromBuffer((photo with { Profile = profile }).Encode(new(format) { Quality = quality }).Bytes);
            Assert.Empty(plain.GetFields().Intersect(["exif-data", "xmp-data", "iptc-data", "icc-profile-data"]));
            Assert.Equal(
                format == ImageFormat.Gif ? null : profile, tagged.Contains("icc-profile-data") ? tagged.Get("icc-profile-data") : null);
        }
    }

    [Fact]
    public void The_background_shows_where_the_format_has_no_alpha()
    {
        using var clear = Pictures.Draw(32, 32, (_, _) => [0, 0, 0, 0]);

        using var decoded = clear.Encode(new(ImageFormat.Jpeg) { Quality = 95, Background = new(0, 128, 255) }).Decode();

        Assert.Equal([0, 128, 255], decoded.Pixels.Getpoint(16, 16), (expected, actual) => Math.Abs(expected - actual) <= 2);
    }

    [Theory]
    [InlineData(ImageFormat.WebP, null)]
    [InlineData(ImageFormat.WebP, 50)]
    [InlineData(ImageFormat.WebP, 80)]
    [InlineData(ImageFormat.Avif, null)]
    [InlineData(ImageFormat.Jpeg, null)]
    public void Black_and_white_stay_full(ImageFormat format, int? quality)
    {
        using var picture = Pictures.Draw(384, 128, (x, y) => x < 128 ? [0, 0, 0] : x < 256 ? Pictures.PhotoPixel(x, y) : [255, 255, 255]);

        using var decoded = picture.Encode(new(format) { Quality = quality }).Decode();

        Assert.All(decoded.Pixels.Getpoint(32, 64), value => Assert.InRange(value, 0, 1));
        Assert.All(decoded.Pixels.Getpoint(352, 64), value => Assert.InRange(value, 254, 255));
    }

    [Theory]
    [InlineData(ImageFormat.WebP, Effort.Fast)]
    [InlineData(ImageFormat.WebP, Effort.Balanced)]
    [InlineData(ImageFormat.Avif, Effort.Fast)]
    [InlineData(ImageFormat.Avif, Effort.Balanced)]
    [InlineData(ImageFormat.Png, Effort.Balanced)]
    public void The_colour_under_transparent_pixels_leaves_no_halo(ImageFormat format, object effort)
    {
        static int Cover(int x, int y) => Math.Clamp((2500 - ((x - 75) * (x - 75)) - ((y - 70) * (y - 70))) * 2, 0, 255);
        using var disc = Pictures.Draw(150, 140, (x, y) => Cover(x, y) > 0 ? [255, 220, 40, Cover(x, y)] : [0, 0, 0, 0]);

        using var decoded = disc.Encode(new(format) { Effort = (Effort)effort }).Decode();

        // On a ground of the disc's own colour, nothing of it should be seen.
        using var onYellow = decoded.Pixels.Flatten(background: [255, 220, 40]);
        using var difference = (onYellow - new double[] { 255, 220, 40 }).Abs();
        Assert.InRange(difference.Max(), 0, 8);

        // AVIF compresses its alpha plane with loss too.
        var slack = format == ImageFormat.Avif ? 1.0 : 0;
        Assert.Equal(0, decoded.Pixels.Getpoint(2, 2)[3], slack);
        Assert.Equal(255, decoded.Pixels.Getpoint(75, 70)[3], slack);
    }

    [Fact]
    public void An_encoder_s_refusal_is_a_diagnostic()
    {
        using var tooWide = Pictures.Draw(16_400, 1, (_, _) => [1, 2, 3]);

        var failure = Assert.Throws<DiagnosticException>(() => tooWide.Encode(new(ImageFormat.WebP) { Quality = 80 }));

        Assert.Equal("AP3101", failure.Diagnostic.Code);
        Assert.Contains("16400x1", failure.Message, StringComparison.Ordinal);
    }
}
