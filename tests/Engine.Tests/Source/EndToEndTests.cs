using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>Awkward sources through a whole build, with the outputs read by ImageMagick.</summary>
public sealed class EndToEndTests : IDisposable
{
    private readonly Site _site = new();

    // A white disc on black that is fully transparent: any leak of hidden colour shows as grey.
    private static Bitmap Disc { get; } =
        Bitmap.Draw(200, 200, (x, y) => double.Hypot(x - 100, y - 100) < 70 ? (255, 255, 255, 255) : (0, 0, 0, 0));

    public void Dispose() => _site.Dispose();

    [Fact]
    public void A_webp_named_png_just_works()
    {
        var asset = _site.Add("logo.png", Samples.All["webp"]()).BuildOne();
        Assert.Equal(ImageFormat.WebP, asset.Source.Format);
        Assert.All(asset.Main.Variants, variant =>
            Assert.EndsWith($".{variant.Format}", variant.File.Path, StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("None", null)]
    [InlineData("Icc", "Adobe RGB (1998)")]
    public void A_wide_gamut_looks_the_same_whether_or_not_its_profile_is_kept(string keep, string? profile)
    {
        var green = Bitmap.Draw(64, 64, (_, _) => (110, 180, 70, 255));
        var source = Samples.Write(green, MagickFormat.Tiff, image => image.SetProfile(ColorProfiles.AdobeRGB1998));
        var asset = _site.Add("a.tif", source, $"KeepMetadata={keep}", "Formats=avif;webp;png;jpeg", "Widths=32").BuildOne();
        using var expected = green.ToMagick();
        expected.TransformColorSpace(ColorProfiles.AdobeRGB1998, ColorProfiles.SRGB);
        Assert.All(asset.Main.Variants, variant =>
        {
            using var image = new MagickImage(_site.Read(variant.File));
            Assert.Equal(profile, image.GetColorProfile()?.Description);
            image.TransformColorSpace(ColorProfiles.SRGB);
            Assert.All(Bitmap.Of(image)[9, 9].Zip(Bitmap.Of(expected)[9, 9]), pair => Assert.InRange(pair.First - pair.Second, -8, 8));
        });
    }

    [Fact]
    public void Hidden_colour_leaves_no_halo_and_transparency_never_turns_black()
    {
        var asset = _site.Add("disc.png", Samples.Write(Disc, MagickFormat.Png32), "Widths=77", "Formats=avif;webp;gif;jpeg;png").BuildOne();
        var placeholder = Convert.FromBase64String(asset.Main.Appearance.Placeholder.Split(',')[1]);
        Assert.All([.. asset.Main.Variants.Select(variant => _site.Read(variant.File)), placeholder], file =>
        {
            var onWhite = Bitmap.Read(file).Rgba.Chunk(4).Select(pixel => 255 - ((255 - pixel[..3].Min()) * pixel[3] / 255));
            Assert.InRange(onWhite.Min(), 247, 255);
        });
        Assert.Equal("#ffffff", asset.Main.Appearance.DominantColor);
        Assert.InRange(BlurHash.Decode(asset.Main.Appearance.BlurHash, 8, 8).Chunk(4).Average(pixel => pixel[0]), 225, 255);
    }

    [Fact]
    public void Lossy_webp_keeps_full_black_and_white()
    {
        var halves = Bitmap.Draw(128, 64, (x, _) => x < 64 ? (0, 0, 0, 255) : (255, 255, 255, 255));
        var asset = _site.Add("a.bmp", Samples.Write(halves, MagickFormat.Bmp), "Formats=webp", "Quality=75", "WebPLossless=false")
            .BuildOne();
        var pixels = Bitmap.Read(_site.Read(asset.Main.Variants[^1].File));
        Assert.Equal([0, 0, 0, 255, 255, 255, 255, 255], [.. pixels[20, 30], .. pixels[108, 30]]);
    }

    [Theory]
    [MemberData(nameof(AnimationTests.Cases), MemberType = typeof(AnimationTests))]
    public void An_animation_keeps_frames_delays_and_plays_through_resize_crop_and_watermark(MagickFormat format, int plays)
    {
        var source = format == MagickFormat.APng ? Samples.Apng(plays) : Samples.Animation(format, plays);
        string[] edits = ["Width=45", "Height=20", "Fit=Cover", "WatermarkText=x", "WatermarkTextSize=0.2"];
        var asset = _site.Add("a.gif", source, [.. edits, "Formats=webp;gif", "Original=Drop"]).BuildOne();
        Assert.Equal([ImageFormat.WebP, ImageFormat.Gif], asset.Main.Variants.Select(variant => variant.Format));
        Assert.All(asset.Main.Variants, variant =>
        {
            using var frames = new MagickImageCollection(_site.Read(variant.File));
            Assert.Equal([5u, 10u, 15u], frames.Select(frame => frame.AnimationDelay));
            Assert.Equal((uint)plays, frames[0].AnimationIterations);
            frames.Coalesce();
            Assert.All(frames.Select(Bitmap.Of), (frame, index) =>
            {
                Assert.Equal((45, 20), (frame.Width, frame.Height));
                Assert.Equal(index, Enumerable.Range(0, 3).Single(third => frame[7 + (15 * third), 2][0] > 128));
                Assert.Contains(frame.Rgba.Chunk(4), pixel => pixel[1] > 60);
            });
        });
    }

    [Theory]
    [InlineData("gif animated")]
    [InlineData("webp animated")]
    [InlineData("png animated")]
    public void By_default_every_output_of_an_animation_moves(string sample)
    {
        var asset = _site.Add("a.gif", Samples.All[sample](), "Widths=30;60").BuildOne();
        var files = asset.Main.Variants.Select(variant => variant.File).Append(asset.Original);
        Assert.All(files, file => Assert.Equal(3, Sources.Open(_site.Read(file)).Facts.Frames));
    }

    [Fact]
    public void An_animation_becomes_a_still_only_on_request()
    {
        var gif = Samples.Animation(MagickFormat.Gif, plays: 0);
        var result = _site.Add("poster.gif", gif, "Poster=2", "Formats=png").Add("silent.gif", gif, "Formats=avif").Build();
        Assert.EndsWith("silent.gif", Assert.Single(result.Diagnostics, problem => !problem.IsWarning).File);
        Bitmap.Read(_site.Read(Assert.Single(result.Assets).Main.Variants[^1].File)).AssertMatches(Samples.Frame(1));
    }

    [Theory]
    [InlineData(1, 1, "1x1", "Avif WebP Png")]
    [InlineData(2000, 4, "400x1 1920x4", "Avif WebP Png")]
    [InlineData(720, 37_062, "400x20590 720x37062", "Png")]
    public void Extreme_shapes_get_the_automatic_formats_that_can_hold_them(int width, int height, string sizes, string formats)
    {
        using var picture = (NetVips.Image.Black(width, height, bands: 3) + [200, 30, 30]).Cast(NetVips.Enums.BandFormat.Uchar);
        var variants =
            _site.Add("a.tif", picture.TiffsaveBuffer(NetVips.Enums.ForeignTiffCompression.Deflate), "Widths=400;1920", "Original=Drop")
            .BuildOne().Main.Variants;
        Assert.Subset(formats.Split(' ').ToHashSet(), variants.Select(variant => variant.Format.ToString()).ToHashSet());
        Assert.Equal(sizes, string.Join(' ', variants.Where(v => v.Format == ImageFormat.Png).Select(v => $"{v.Width}x{v.Height}")));
        Assert.All(variants, variant =>
        {
            var written = new MagickImageInfo(_site.Read(variant.File));
            Assert.Equal((variant.Width, variant.Height), ((int)written.Width, (int)written.Height));
        });
    }

    [Fact]
    public void A_format_named_for_a_size_that_it_cannot_hold_is_an_error()
    {
        var result = _site.Add("a.png", Samples.Write(Samples.Frame(0, 3, 16_384), MagickFormat.Png), "Formats=webp").Build();
        Assert.False(result.Succeeded);
        Assert.Contains("16383", Assert.Single(result.Diagnostics).Message.Replace(",", ""));
    }

    [Theory]
    [InlineData("Error")]
    [InlineData("Warn")]
    public void Every_bad_file_is_named_in_one_build_and_the_good_one_is_built(string onError)
    {
        var jpeg = Samples.All["jpeg"]();
        byte[][] bad = [[], "version https://git-lfs.github.com/spec/v1\n"u8.ToArray(), "<html>404</html>"u8.ToArray(), jpeg[..^200]];
        for (var i = 0; i < bad.Length; i++)
        {
            _site.Add($"bad{i}.jpg", bad[i], $"OnError={onError}");
        }

        var result = _site.Add("good.jpg", jpeg[..^2]).Build();
        Assert.Equal(
            ["bad0.jpg AP2001", "bad1.jpg AP2002", "bad2.jpg AP2003", "bad3.jpg AP2005"],
            result.Diagnostics.Select(problem => $"{Path.GetFileName(problem.File)} {problem.Code}"));
        Assert.Equal(onError == "Warn", result.Succeeded);
        Assert.Equal("good.jpg", Assert.Single(result.Assets).Path);
        Assert.Equal(onError == "Warn" ? bad : [], result.FixedFiles.Where(file => file.Path != "good.jpg").Select(_site.Read));
    }

    [Fact]
    public void An_svg_is_drawn_at_each_width_and_not_enlarged_from_pixels()
    {
        var asset = _site.Add("a.svg", Samples.All["svg"](), "Widths=300", "Formats=png", "Quality=100").BuildOne();
        Bitmap.Read(_site.Read(asset.Main.Variants[^1].File)).AssertMatches(Bitmap.Draw(300, 200, (x, _) => (255, 0, 0, x < 150 ? 255 : 0)));
    }
}
