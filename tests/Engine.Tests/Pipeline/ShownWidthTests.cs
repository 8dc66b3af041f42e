using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Tests.Encode;
using NetVips;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class ShownWidthTests
{
    [Theory]
    [InlineData("a.jpg", ".jpg[Q=96]", "jpegload_buffer")]
    [InlineData("a.png", ".png", "pngload_buffer")]
    [InlineData("a.webp", ".webp[lossless]", "webpload_buffer")]
    [InlineData("a.avif", ".avif[Q=90,effort=0]", "heifload_buffer")]
    [InlineData("a.gif", ".gif[effort=1]", "gifload_buffer")]
    public void The_own_file_and_its_copies_are_twice_as_wide_as_shown_in_any_format(string name, string suffix, string loader)
    {
        // Powers of two at 2:1, which LightMaxSize would take for a texture.
        using var site = LightTests.Lightened("Fast").Add(name, Grid.Photo(512, 256).Save(suffix), "ShownWidth=100|Widths=32");

        var asset = site.Succeed().Assets[0];

        Assert.Equal(loader, Image.NewFromBuffer(site.Served(name)).Get("vips-loader"));
        Assert.All(Files(site, asset), file => Assert.Equal((200, 100), Grid.Decode(file).Size));
        Assert.Equal((512, 256, 200), (asset.Source.Width, asset.Source.Height, asset.HalvedTo?.Width));
    }

    [Theory]
    [InlineData("", "400 500")]
    [InlineData("ShownWidth=40", "40 80 120 400 500")]
    [InlineData("ShownWidth=150", "150 300 400 500")]
    [InlineData("Sizes=auto, (min-width: 900px) 64px, (min-width: 600px) min(50vw, calc(2 * (9px))), 4rem", "64 128 192 400 500")]
    [InlineData("Sizes=50vw", "195 400 500")]
    [InlineData("ShownWidth=40|Widths=300", "300")]
    public void A_narrow_box_gets_variants_that_fit_it(string settings, string widths)
    {
        using var site = new Site().Add("a.jpg", Grid.Photo(500, 100).Save(".jpg"), $"Formats=jpeg|{settings}");

        Assert.Equal(widths, string.Join(' ', site.Succeed().Assets[0].Main.Variants.Select(variant => variant.Width)));
    }

    [Fact]
    public void A_halved_file_that_stands_in_for_the_variants_states_its_own_size_and_keeps_their_box()
    {
        using var site = LightTests.Lightened("Fast").Add("a.jpg", Grid.Photo(512, 256).Save(".jpg[Q=96]"), "ShownWidth=100");

        var asset = site.Build(site.Request() with { Unused = new HashSet<string> { "a.jpg" } }).Assets[0];

        Assert.Equal((200, 100, 512), (asset.Main.Variants.Single().Width, asset.Main.Variants[0].Height, asset.Main.DisplayWidth));
    }

    [Theory]
    [InlineData("", 55)]
    [InlineData("DenseScore=63", 63)]
    [InlineData("DenseScore=None", 70)]
    [InlineData("TargetScore=45", 45)]
    public void A_halved_photograph_has_the_dense_score(string settings, int score)
    {
        var source = Grid.Photo(512, 384).Save(".webp[Q=100]");
        using var site = LightTests.Lightened().Add("a.webp", source, $"ShownWidth=128|Widths=32|{settings}");

        site.Succeed();

        Assert.InRange(Score(source, site.Served("a.webp")), score - 4, score + 4);
    }

    [Fact]
    public void A_halved_JPEG_keeps_the_tint_of_a_smooth_product_on_white()
    {
        var photo = Grid.Photo(640, 640);
        var source = new Grid(640, 640, (x, y) => (x, y) switch
        {
            ( > 230 and < 330, > 110 and < 250) => photo[x, y][..3],
            ( > 200 and < 440, > 80 and < 560) => [215 - (y / 8) + (x % 2), 208 - (y / 8) + (x % 2), 200 - (y / 7) + (x / 90) + (x % 2)],
            _ => [255, 255, 255],
        }).Save(".jpg[Q=100]");
        using var site = LightTests.Lightened().Add("dense.jpg", source, "ShownWidth=160|Widths=32")
            .Add("usual.jpg", source, "ShownWidth=160|Widths=32|DenseScore=None").Add("low.jpg", source, "ShownWidth=160|Widths=32|TargetScore=55");

        site.Succeed();

        Assert.True(TintError("low.jpg") > 1.3 * TintError("usual.jpg"));
        Assert.InRange(TintError("dense.jpg"), 0, 1.1 * TintError("usual.jpg"));

        double TintError(string name)
        {
            var error = (Image.NewFromBuffer(site.Served(name)) - Image.NewFromBuffer(source).Resize(0.5)).Crop(110, 140, 100, 130);
            return (error[2] - error[1]).Abs().Avg() + (error[0] - error[1]).Abs().Avg();
        }
    }

    [Fact]
    public void A_halved_graphic_stays_crisp_and_a_halved_texture_keeps_its_contrast()
    {
        var rings = new Grid(600, 600, (x, y) =>
            [.. Enumerable.Range(1, 3).Select(band => Pictures.Noise((int)double.Hypot(x - 300, y - 300) / 25, band))]).Save(".jpg[Q=100]");
        var linen = new Grid(512, 512, (x, y) => [.. Enumerable.Repeat(Pictures.Linen(x / 2, y / 2), 3)]).Save(".jpg[Q=100]");
        using var site = LightTests.Lightened().Add("linen.jpg", linen, "ShownWidth=128|Widths=32")
            .Add("rings.jpg", rings, "ShownWidth=75|Widths=32");

        var assets = site.Succeed().Assets;

        var texture = Image.NewFromBuffer(site.Served("linen.jpg"));
        Assert.Equal(256, texture.Width);
        Assert.InRange(texture.Deviate(), 0.75 * Image.NewFromBuffer(linen).Resize(0.5).Deviate(), 10);
        Assert.Equal(150, Grid.Decode(site.Served("rings.jpg")).Width);
        Assert.All(Files(site, assets[1]), file => Assert.InRange(Score(rings, file), 76, 100));
    }

    [Fact]
    public void A_file_that_would_gain_nothing_is_what_it_is_without_ShownWidth()
    {
        var code = new Grid(600, 600, (x, y) => Pictures.Noise(x / 6, y / 6) < 128 ? [0, 0, 0] : [255, 255, 255]).Save();
        var photo = Grid.Photo(300, 200).Save(".jpg[Q=96]");
        using var site = LightTests.Lightened().Add("code.png", code, "Widths=32").Add("narrow.jpg", photo, "Widths=32")
            .Add("stripped.jpg", photo, "Widths=32|Original=Strip");
        var before = site.Succeed().Assets.SelectMany(asset => Files(site, asset)).ToList();

        site.Images["code.png"] += "|ShownWidth=130";
        site.Images["narrow.jpg"] += "|ShownWidth=151";
        site.Images["stripped.jpg"] += "|ShownWidth=50";

        Assert.Equal(before, site.Succeed().Assets.SelectMany(asset => Files(site, asset)));
    }

    [Fact]
    public void An_animation_is_halved_with_all_of_its_frames()
    {
        var source = Grid.Photo(240, 3 * 120).Save(".gif[effort=1]", frameHeight: 120);
        using var site = LightTests.Lightened("Fast").Add("a.gif", source, "ShownWidth=50|Widths=32");

        var asset = site.Succeed().Assets[0];

        Assert.NotEmpty(asset.Copies);
        Assert.All(Files(site, asset), file => Assert.Equal((100, 3 * 50), Grid.Decode(file, "n=-1").Size));
    }

    [Theory]
    [InlineData(4000, 3000, 301, 600, 450)]
    [InlineData(1200, 1200, 40, 80, 80)]
    [InlineData(1920, 1080, 300, 592, 333)]
    [InlineData(5000, 2, 10, 20, 1)]
    public void The_stored_size_keeps_the_shape_so_that_no_box_moves(int width, int height, int shown, int stored, int rows) =>
        Assert.Equal(new(stored, rows), ShownSize.Of(new(width, height), shown));

    private static IEnumerable<byte[]> Files(Site site, AssetResult asset) =>
        asset.Copies.Select(copy => copy.File.Path).Append(asset.Path).Select(site.Served);

    private static double Score(byte[] source, byte[] served)
    {
        using var whole = new EncodedImage(source, null, null).Decode();
        var scale = (double)Grid.Decode(served).Width / whole.Width;
        using var reference = whole with { Pixels = whole.Pixels.Resize(scale, gap: 0).CopyMemory() };
        return reference.ScoreOf(new(served, null, null));
    }
}
