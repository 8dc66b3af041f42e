using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

public class GradientTests
{
    [Theory]
    [InlineData(ImageFormat.Avif, ".avif[Q=50,effort=4,subsample-mode=off,bitdepth=8,tune=iq]")]
    [InlineData(ImageFormat.WebP, ".webp[Q=80,effort=4]")]
    [InlineData(ImageFormat.Jpeg, ".jpg[Q=80]")]
    [InlineData(ImageFormat.Png, ".jpg[Q=80]")]
    public void A_dark_glow_is_as_faithful_as_at_the_usual_fixed_quality(ImageFormat format, string usual)
    {
        using var glow = Glow();

        var reference = new EncodedImage(glow.Pixels.WriteToBuffer(usual), null, null);

        Assert.InRange(PixelError(glow, glow.Encode(new(format))), 0, PixelError(glow, reference));
    }

    [Fact]
    public void Gradients_are_told_from_flat_areas_and_from_texture()
    {
        using var glow = Glow();
        using var flat = Pictures.Draw(256, 192, (_, _) => [20, 40, 90]);
        using var photo = Pictures.Photo();
        using var hidden = Pictures.Draw(256, 192, (x, _) => [x, x, x, 0]);

        Assert.InRange(Gradients.Share(glow), 0.8, 1);
        Assert.Equal([0, 0, 0], new[] { flat, photo, hidden }.Select(Gradients.Share));
    }

    [Theory]
    [InlineData(10, false)]
    [InlineData(10, true)]
    [InlineData(12, false)]
    [InlineData(12, true)]
    public void Opaque_white_fills_the_range_of_a_deep_avif(int bits, bool lossless)
    {
        using var picture = Pictures.Draw(128, 64, (x, _) => [255, 255, 255, x < 96 ? 255 : 0]);

        var encoded = picture.Encode(new(ImageFormat.Avif) { Quality = 90, Encoder = new AvifSettings(lossless, BitDepth: bits) });

        using var decoded = Image.NewFromBuffer(encoded.Bytes);
        var levelsOf255 = decoded.Getpoint(16, 16).Select(sample => Math.Round(((int)sample >> (16 - bits)) * 255.0 / ((1 << bits) - 1)));
        Assert.Equal([255, 255, 255, 255], levelsOf255);
    }

    private static Raster Glow() => Pictures.Draw(400, 224, (x, y) =>
    {
        var light = 40_000.0 / (10_000 + ((x - 200) * (x - 200)) + ((y - 112) * (y - 112)));
        var dither = Pictures.Noise(x, y) / 256.0;
        return [(int)(6 + (10 * light) + dither), (int)(8 + (12 * light) + dither), (int)(16 + (22 * light) + dither)];
    });

    private static double PixelError(Raster original, EncodedImage encoded)
    {
        using var decoded = encoded.Decode();
        return Math.Sqrt(original.Bytes().Zip(decoded.Bytes(), (before, after) => (before - after) * (before - after)).Average());
    }
}
