using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Tests.Source;
using NetVips;
using static AssetPipeline.Engine.Tests.Encode.Pictures;

namespace AssetPipeline.Engine.Tests.Pipeline;

/// <summary>What the score cannot see, judged by other decoders than the one that the search uses.</summary>
public class LookTests
{
    [Theory]
    [InlineData("Balanced", "linen")]
    [InlineData("Fast", "linen")]
    [InlineData("Balanced", "linen with a logo")]
    [InlineData("Balanced", "overlay")]
    public void A_faint_texture_keeps_its_contrast_in_every_file(string effort, string kind)
    {
        var texture = new Grid(192, 192, (x, y) => kind switch
        {
            "overlay" => [0, 0, 0, Linen(x, y)],
            "linen with a logo" when x is > 164 and < 188 && y is > 164 and < 188 => [250, 200, 0],
            _ => [Linen(x, y), Linen(x, y), Linen(x, y) + 2],
        });
        var source = texture.Save(".png[compression=0]");
        using var site = LightTests.Lightened(effort).Add("a.png", source, "Widths=192|Formats=avif;webp;jpeg;png");

        var asset = site.Succeed().Assets[0];

        Assert.NotEmpty(asset.Copies);
        Assert.All(Paths(asset), path => Assert.InRange(Contrast(site.Served(path)) / Contrast(source), 0.8, 1.25));
    }

    [Fact]
    public void Grain_in_a_photograph_is_not_a_texture()
    {
        using var sky = Draw(256, 256, (x, y) => [Linen(x, y) + (y / 4), Linen(x, y) + 60 + (y / 4), Linen(x, y) + 150]);
        using var landscape = Draw(256, 256, (x, y) => y < 200 ? [Linen(x, y), Linen(x, y), 90] : PhotoPixel(x, y));
        using var photo = Photo();
        using var flat = Draw(256, 256, (_, _) => [20, 40, 90]);

        Assert.All([sky, landscape, photo, flat], picture => Assert.Null(FaintTexture.Of(picture)));
    }

    [Fact]
    public void A_large_JPEG_of_a_faint_texture_keeps_its_size()
    {
        var source = new Grid(300, 200, (x, y) => [Linen(x, y), Linen(x, y), Linen(x, y)]).Save(".jpg[Q=100]");
        using var site = LightTests.Lightened("Fast").Add("a.jpg", source, "LightMaxSize=100|Widths=32");

        site.Succeed();

        Assert.Equal((300, 200), Grid.Decode(site.Served("a.jpg")).Size);
    }

    [Fact]
    public void A_flat_ground_matches_the_pages_colour_in_a_browser()
    {
        (int[] Color, int Tolerance)[] grounds = [(Grid.White, 0), (Grid.Black, 0), ([245, 245, 245, 255], 1), ([30, 58, 138, 255], 1)];
        using var site = LightTests.Lightened();
        foreach (var (index, (color, _)) in grounds.Index())
        {
            var product = new Grid(260, 220, (x, y) => ProductPixel(x, y, color[..3]));
            site.Add($"{index}.png", product.Save(), "Widths=260|Formats=avif;webp;jpeg");
        }

        var files = site.Succeed().Assets.Zip(grounds)
            .SelectMany(pair => Paths(pair.First).Select(path => (Path: path, Ground: pair.Second))).ToList();

        var shown = Chromium.Render([.. files.Select(file => (site.Served(file.Path), (string)null))]).ToList();
        Assert.All(files.Zip(shown), pair =>
        {
            var ((path, (color, tolerance)), pixels) = (pair.First, pair.Second.Pixels);
            var edge = Enumerable.Range(0, 220).SelectMany(at => new[] { pixels[at, 0], pixels[at, 219], pixels[0, at], pixels[259, at] });
            var kept = edge.Average(pixel => pixel.Zip(color).All(band => Math.Abs(band.First - band.Second) <= tolerance) ? 1.0 : 0);
            Assert.True(kept >= 0.95, $"{path} keeps {kept:P0} of its edge.");
        });
    }

    [Fact]
    public void The_same_pixels_include_those_under_zero_alpha()
    {
        var table = new Grid(64, 64, (x, y) => [.. PhotoPixel(x, y).Select(level => level % 256), (x + y) % 2 * 255]);
        using var site = LightTests.Lightened().Add("a.png", table.Save(".png[compression=0]"), "Widths=32")
            .Add("b.webp", table.Save(".webp[lossless,exact,effort=0]"), "Widths=32");
        site.Add("c.png", table.Save(".png[compression=0]"), "Formats=webp|WebPLossless=true|Original=Strip");

        var assets = site.Succeed().Assets;

        string[] paths = ["a.png", "a.png.webp", "b.webp", assets[2].Main.Variants[^1].File.Path];
        Assert.All(paths, path => Assert.Equal(Bitmap.Of(table.ToImage()).Rgba, Bitmap.Read(site.Served(path)).Rgba));
    }

    [Theory]
    [InlineData(255, "", 10)]
    [InlineData(128, "", 8)]
    [InlineData(128, "AvifBitDepth=10", 10)]
    public void An_avif_with_alpha_has_eight_bits_unless_the_project_asks(int alpha, string settings, int bits)
    {
        var photo = new Grid(160, 120, (x, y) => [.. PhotoPixel(x, y), alpha]);
        using var site = new Site().Add("a.png", photo.Save(), $"Formats=avif|Widths=160|TargetScore=80|{settings}");
        site.Properties["AssetPipelineEffort"] = "Balanced";

        using var avif = Image.NewFromBuffer(site.Served(site.Succeed().Assets[0].Main.Variants[0].File.Path));

        Assert.Equal(bits, avif.Get("bits-per-sample"));
    }

    private static IEnumerable<string> Paths(AssetResult asset) =>
        [asset.Path, .. asset.Copies.Select(copy => copy.File.Path), .. asset.Main.Variants.Select(variant => variant.File.Path)];

    /// <summary>The standard deviation of green as seen on white, away from the logo.</summary>
    private static double Contrast(byte[] file)
    {
        var pixels = Bitmap.Read(file);
        var levels = Enumerable.Range(0, 160 * 160).Select(at => pixels[at % 160, at / 160])
            .Select(pixel => 255 - ((255 - pixel[1]) * pixel[3] / 255.0)).ToList();
        var mean = levels.Average();
        return Math.Sqrt(levels.Average(level => (level - mean) * (level - mean)));
    }
}
