using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Source;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class DecodeTests
{
    public static TheoryData<string> Stills =>
        [.. Samples.All.Keys.Where(name => name.Split(' ') is not (["exr" or "svg", ..] or [.., "animated" or "profile"]))];

    [Theory]
    [MemberData(nameof(Stills))]
    public void A_still_has_the_pixels_that_ImageMagick_finds(string sample)
    {
        var file = Samples.All[sample]();
        var format = sample[..3] switch { "tga" => MagickFormat.Tga, "ico" => MagickFormat.Ico, _ => MagickFormat.Unknown };
        Assert.InRange(Sources.Decode(file).Difference(Bitmap.Read(file, format)).Mean, 0, sample == "avif" ? 2 : 0);
    }

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void The_format_comes_from_the_content(string sample)
    {
        var format = Sources.Open(Samples.All[sample](), sample.StartsWith("tga", StringComparison.Ordinal) ? "A.TGA" : "logo.png")
            .Facts.Format;
        var word = sample.Split(' ')[0];
        Assert.Equal(word is "ppm" or "pbm" ? "pnm" : word, format.ToString(), ignoreCase: true);
    }

    [Fact]
    public void Every_format_has_one_row() => Assert.Equal(Enum.GetValues<ImageFormat>(), ImageFormats.All.Select(info => info.Format));

    [Fact]
    public void A_raster_carries_no_metadata_and_no_idle_alpha()
    {
        var source = Sources.Open(Samples.Write(Samples.Photo, MagickFormat.Png32, image => image.Comment = "private"));
        using var raster = source.Decode(new());
        using var bare = Samples.Photo.ToImage();
        Assert.True(source.Facts.HasAlpha);
        Assert.False(raster.HasAlpha);
        Assert.Equal(bare.GetFields(), raster.Pixels.GetFields());
    }

    [Theory]
    [InlineData(2, 22, 19)]
    [InlineData(8, 5, 4)]
    public void Jpeg_shrinks_while_loading_and_rounds_down(int shrink, int width, int height)
    {
        var pixels = Sources.Decode(Samples.All["jpeg"](), new(shrink));
        Assert.Equal((width, height), (pixels.Width, pixels.Height));
    }

    [Fact]
    public void A_side_shorter_than_the_shrink_factor_survives() =>
        Assert.Equal(4, Sources.Decode(Samples.Write(Samples.Frame(0, 2000, 4), MagickFormat.Jpeg), new(8)).Height);

    [Theory]
    [InlineData(MagickFormat.Jpeg)]
    [InlineData(MagickFormat.Png)]
    [InlineData(MagickFormat.Tiff)]
    [InlineData(MagickFormat.Bmp)]
    public void Resolution_is_given_in_dots_per_inch(MagickFormat format) =>
        Assert.Equal(254, Sources.Open(
            Samples.Write(Samples.Photo, format, image => image.Density = new(100, DensityUnit.PixelsPerCentimeter))).Facts.Dpi);

    [Theory]
    [InlineData("jpeg", false, 8, false, "sRGB")]
    [InlineData("jpeg progressive", false, 8, true, "sRGB")]
    [InlineData("jpeg with profile", false, 8, false, "Adobe RGB")]
    [InlineData("png", true, 8, false, "sRGB")]
    [InlineData("png interlaced", false, 8, true, "sRGB")]
    [InlineData("gif interlaced", false, 8, true, "sRGB")]
    [InlineData("avif", true, 8, false, "sRGB")]
    [InlineData("ppm 16-bit", false, 16, false, "sRGB")]
    [InlineData("pbm plain", false, 1, false, "Grey")]
    [InlineData("exr zip", false, 16, false, "Linear sRGB")]
    public void Facts_come_from_the_header(string sample, bool hasAlpha, int bitDepth, bool isProgressive, string colorSpace)
    {
        var file = Samples.All[sample]();
        var facts = Sources.Open(file).Facts;
        var expected = new ImageSource { Width = 45, Height = 38, Format = facts.Format, Bytes = file.Length };
        Assert.Equal(
            expected with { HasAlpha = hasAlpha, BitDepth = bitDepth, IsProgressive = isProgressive, ColorSpace = colorSpace }, facts);
    }

    [Fact]
    public void A_tiff_gives_its_first_page()
    {
        using var pages = new MagickImageCollection([Samples.Photo.ToMagick(), Samples.Frame(0).ToMagick()]);
        Sources.Decode(pages.ToByteArray(MagickFormat.Tiff)).AssertMatches(Samples.Photo);
    }

    [Fact]
    public void An_icon_gives_its_largest_entry()
    {
        using var entries = new MagickImageCollection(
            [Samples.Frame(0, 16, 16).ToMagick(), Samples.Translucent.ToMagick(), Samples.Frame(0, 32, 32).ToMagick()]);
        Sources.Decode(entries.ToByteArray(MagickFormat.Ico)).AssertMatches(Samples.Translucent);
    }

    [Fact]
    public void A_planar_tiled_tiff_takes_the_package()
    {
        var file = Samples.Write(Samples.Photo, MagickFormat.Tiff, image =>
        {
            image.Settings.Interlace = Interlace.Plane;
            image.Settings.SetDefine(MagickFormat.Tiff, "tile-geometry", "16x16");
        });
        Sources.Decode(file).AssertMatches(Samples.Photo);
        Assert.Contains("AssetPipeline.Formats", Record.Exception(() => SourceImage.Open(file, "", Sources.DefaultLimit, null)).Message);
    }
}
