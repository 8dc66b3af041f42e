using System.IO.Compression;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Imaging.Color;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class ColorTests
{
    private static readonly byte[] AdobeRgb = ColorProfiles.AdobeRGB1998.ToByteArray();

    [Theory]
    [InlineData(MagickFormat.Png32)]
    [InlineData(MagickFormat.Png64)]
    [InlineData(MagickFormat.Tiff)]
    [InlineData(MagickFormat.Bmp)]
    public void A_wide_gamut_becomes_srgb_and_alpha_stays(MagickFormat format)
    {
        var file = Samples.Write(Samples.Translucent, format, image => image.SetProfile(ColorProfiles.AdobeRGB1998));
        using var expected = Samples.Translucent.ToMagick();
        expected.TransformColorSpace(ColorProfiles.AdobeRGB1998, ColorProfiles.SRGB);
        Assert.InRange(Sources.Decode(file).Difference(Bitmap.Of(expected)).Mean, 0, 0.5);
    }

    [Fact]
    public void KeepProfile_leaves_the_samples_and_hands_over_the_profile()
    {
        using var raster = Sources.Open(PngWithProfile(AdobeRgb)).Decode(new(KeepProfile: true));
        Bitmap.Of(raster.Pixels).AssertMatches(Samples.Photo);
        Assert.Equal(AdobeRgb, raster.Profile);
    }

    [Fact]
    public void A_profile_is_judged_by_its_numbers_and_not_its_name()
    {
        Assert.False(Sources.Open(PngWithProfile(Rename(ColorProfiles.SRGB.ToByteArray(), "sRGB"u8, "Wide"u8))).NeedsColorConversion);
        Assert.Equal("Adobe RGB", Sources.Open(PngWithProfile(Rename([.. AdobeRgb], "Adobe RGB"u8, "sRGB IEC6"u8))).Facts.ColorSpace);
        Assert.True(Sources.Open(PngWithProfile(IccWriter.Write(Primaries.Srgb, gamma: 1.8))).NeedsColorConversion);

        static byte[] Rename(byte[] profile, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
        {
            while (profile.AsSpan().IndexOf(from) is >= 0 and var at)
            {
                to.CopyTo(profile.AsSpan(at));
            }

            return profile;
        }
    }

    [Fact]
    public void A_profile_that_does_not_fit_or_is_damaged_is_ignored()
    {
        Sources.Decode(PngWithProfile(ColorProfiles.USWebCoatedSWOP.ToByteArray())).AssertMatches(Samples.Photo);
        Sources.Decode(PngWithProfile(AdobeRgb[..200])).AssertMatches(Samples.Photo);
    }

    [Fact]
    public void Colours_stated_by_numbers_look_as_in_chromium()
    {
        var (rgb, grey) = (Samples.Write(Samples.Photo, MagickFormat.Png24), Samples.Write(Samples.Photo, MagickFormat.Png, ToGrey));
        var p3 = PngChunk.Create("cHRM", Samples.BigEndian(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000));
        var gamma = PngChunk.Create("gAMA", Samples.BigEndian(55_555));
        var cmyk = Samples.Write(Samples.Photo, MagickFormat.Jpeg, image => image.ColorSpace = ColorSpace.CMYK);
        byte[][] files =
        [
            Samples.PngWith(rgb, gamma), Samples.PngWith(grey, gamma), Samples.PngWith(rgb, gamma, p3),
            Samples.PngWith(rgb, PngChunk.Create("sRGB", [0]), gamma), Samples.PngWith(rgb, PngChunk.Create("cICP", [12, 13, 0, 1]), gamma),
            Samples.PngWith(rgb, PngChunk.Create("cICP", [9, 8, 0, 1])), Avif(12, 13), Avif(9, 1), Avif(1, 8), cmyk, WithoutAdobeMarker(cmyk),
        ];
        Assert.Equal("Display P3", Sources.Open(Avif(12, 13)).Facts.ColorSpace);
        var renderings = Chromium.Render([.. files.Select(file => (file, (string)null))]).ToList();
        Assert.All(files, (file, i) => Assert.InRange(Sources.Decode(file).Difference(renderings[i].Pixels).Mean, 0, 1));

        static void ToGrey(MagickImage image) => image.Grayscale();

        static byte[] WithoutAdobeMarker(byte[] jpeg)
        {
            var at = jpeg.AsSpan().IndexOf("Adobe"u8);
            return [.. jpeg[..(at - 4)], .. jpeg[(at + 12)..]];
        }
    }

    [Fact]
    public void Premultiplied_avif_looks_as_in_chromium()
    {
        // The reference from the comment's item to the picture becomes one that marks the picture as premultiplied by item 2.
        var dim = Bitmap.Draw(64, 64, (x, y) => (x, y, 60, 128));
        var file = Samples.Write(dim, MagickFormat.Avif, image => image.SetProfile(new XmpProfile("<x/>"u8.ToArray())));
        "prem\0\u0001\0\u0001\0\u0002"u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf("cdsc"u8)));
        var expected = Chromium.Render([(file, null)]).Single().Pixels;
        Assert.InRange(expected[32, 32][2], 110, 130);
        Assert.InRange(Sources.Decode(file).Difference(expected).Mean, 0, 1.5);
    }

    [Theory]
    [InlineData(16, 0.4400, 0.5807)]
    [InlineData(18, 0.4546, 0.75)]
    public void Hdr_keeps_its_mid_tones_and_its_highlights_stay_apart(byte transfer, double signalOf50Nits, double signalOfWhite)
    {
        double[] signals = [0, signalOf50Nits, signalOfWhite, (signalOfWhite + 1) / 2, 1];
        var ramp = Bitmap.Draw(5, 1, (x, _) => (int)Math.Round(signals[x] * 255) is var level ? (level, level, level, 255) : default);
        var pixels = Sources.Decode(Samples.PngWith(Samples.Write(ramp, MagickFormat.Png48), PngChunk.Create("cICP", [9, transfer, 0, 1])));

        // 50 nits is a quarter of reference white, 203 nits, and a quarter is 136 in sRGB.
        Assert.Equal([0, 0, 0, 255], pixels[0, 0]);
        Assert.All(pixels[1, 0][..3], level => Assert.InRange(level, 122, 138));
        Assert.InRange(pixels[2, 0][1], 220, pixels[3, 0][1] - 10);
        Assert.Equal([255, 255, 255, 255], pixels[4, 0]);
    }

    [Theory]
    [InlineData(ColorSpace.Lab, 8)]
    [InlineData(ColorSpace.Lab, 16)]
    [InlineData(ColorSpace.CMYK, 8)]
    [InlineData(ColorSpace.CMYK, 16)]
    [InlineData(ColorSpace.sRGB, 32)]
    public void Other_kinds_of_tiff_sample_keep_their_colours_and_alpha(ColorSpace space, uint depth)
    {
        foreach (var fade in (int[])[0, 5])
        {
            var pale = Bitmap.Draw(20, 20, (x, y) => (120 + x, 120 + y, 130, 255 - (fade * x)));
            var file = Samples.Write(pale, MagickFormat.Tiff, image =>
            {
                (image.ColorSpace, image.Depth) = (space, depth);
                image.Settings.SetDefine("quantum:format", depth == 32 ? "floating-point" : "unsigned");
            });
            Sources.Decode(file).AssertMatches(pale, tolerance: space == ColorSpace.Lab ? 6 : 1);
        }
    }

    private static byte[] Avif(int primaries, int transfer) => Samples.Write(Samples.Photo, MagickFormat.Avif, image =>
    {
        image.Quality = 95;
        image.Settings.SetDefine(MagickFormat.Heic, "chroma", "444");
        image.Settings.SetDefine(MagickFormat.Heic, "cicp", $"{primaries}/{transfer}/6/1");
    });

    private static byte[] PngWithProfile(byte[] profile)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(profile);
        }

        return Samples.PngWith(
            Samples.Write(Samples.Photo, MagickFormat.Png24), PngChunk.Create("iCCP", [.. "icc\0\0"u8, .. packed.ToArray()]));
    }
}
