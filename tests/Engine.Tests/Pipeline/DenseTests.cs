using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Tests.Encode;
using AssetPipeline.Engine.Tests.Manifest;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class DenseTests
{
    private static readonly byte[] Photo = Grid.Photo(384, 256).Save();

    [Theory]
    [InlineData("Auto", ImageFormat.Avif)]
    [InlineData("webp;jpeg", ImageFormat.WebP)]
    [InlineData("jpeg", ImageFormat.Jpeg)]
    public void A_photograph_gains_lighter_twins_in_its_best_format_and_keeps_its_variants(string formats, ImageFormat best)
    {
        using var site = new Site().Add("a.png", Photo, $"Widths=200;384|Formats={formats}");
        site.Properties["AssetPipelineEffort"] = "Balanced";
        var before = site.Succeed().Assets[0].Main;

        site.Images["a.png"] += "|DenseScore=55";
        var asset = site.Succeed().Assets[0];

        var twins = asset.Main.DenseVariants;
        Assert.Empty(before.DenseVariants);
        Assert.Equal(before.Variants, asset.Main.Variants);
        Assert.Equal([(best, 200), (best, 384)], twins.Select(twin => (twin.Format, twin.Width)));
        Assert.InRange(twins[1].File.Bytes, 1, 0.8 * before.Variants[1].File.Bytes);
        using var source = new EncodedImage(Photo, null, null).Decode();
        Assert.InRange(source.ScoreOf(new(site.Served(twins[1].File.Path), null, null)), 50, 62);
        Assert.Equal(twins.Select(twin => twin.File.Path), new Compiled([asset.Entry()])["A"].DenseVariants.Select(twin => twin.Url));
        Assert.Contains(twins[1].File.Path, HtmlReport.Write([asset], _ => "", _ => null));
        Assert.Equal(twins, site.Succeed().Assets[0].Main.DenseVariants);
    }

    [Fact]
    public void Graphics_gradients_textures_animations_and_fixed_qualities_get_none()
    {
        const string Dense = "Widths=256|DenseScore=55";
        var lettering = new Grid(256, 256, (x, y) => y % 32 < 8 && Pictures.Noise(x, y / 3) < 90 ? [20, 20, 30] : [255, 255, 255]);
        using var site = new Site()
            .Add("screen.jpg", lettering.Save(".jpg[Q=100]"), Dense)
            .Add("gradient.jpg", new Grid(256, 256, (x, y) => [40 + (x / 3), 90 + (y / 4), 200]).Save(".jpg[Q=100]"), Dense)
            .Add("linen.png", new Grid(256, 256, (x, y) => [.. Enumerable.Repeat(Pictures.Linen(x, y), 3)]).Save(), Dense)
            .Add("frames.gif", Grid.Photo(100, 200).Save(".gif[effort=1]", frameHeight: 100), Dense)
            .Add("fixed.png", Photo, $"{Dense}|Quality=80")
            .Add("low.png", Photo, $"{Dense}|TargetScore=50")
            .Add("photo.png", Photo, Dense);

        Assert.Equal(["photo.png"], site.Succeed().Assets.Where(asset => asset.Main.DenseVariants.Count > 0).Select(asset => asset.Path));
    }

    [Theory]
    [InlineData(100, "200 300")]
    [InlineData(250, "")]
    public void Densities_get_twins_where_the_source_has_two_pixels_for_each(int width, string twins)
    {
        using var site = new Site().Add("a.png", Photo, $"Width={width}|Densities=1;2;3|DenseScore=55|Formats=webp");

        Assert.Equal(twins, string.Join(' ', site.Succeed().Assets[0].Main.DenseVariants.Select(twin => twin.Width)));
    }
}
