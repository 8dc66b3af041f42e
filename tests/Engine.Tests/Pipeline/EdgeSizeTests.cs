namespace AssetPipeline.Engine.Tests.Pipeline;

public class EdgeSizeTests
{
    private const string EveryOperation = "trim blur blur(3) sharpen sharpen(2) unsharp(2,3) convolve(1 2 1) normalize tint(red) "
        + "saturate(2) hue-rotate(9) threshold negate contrast(9) brighten(9) gamma rotate(33) flip flop resize extend(2) flatten";

    private static readonly byte[] Rule =
        """<svg xmlns="http://www.w3.org/2000/svg" width="300" height="10"><rect width="300" height="10" fill="red"/></svg>"""u8.ToArray();

    [Theory]
    [InlineData($"Widths=1;50|Operations={EveryOperation}")]
    [InlineData("Widths=1;2;400|AspectRatio=16:9|Focus=Attention|WatermarkText=Hello|WatermarkImage=rule.svg")]
    [InlineData("Width=3|Height=90|Fit=Cover|Enlarge=true|Focus=Entropy|Kernel=Nearest|WatermarkText=Hello|WatermarkPosition=Tiled")]
    [InlineData("Width=3|Height=3|Fit=Fill|Kernel=Gaussian|WatermarkImage=rule.svg|WatermarkMargin=40%")]
    public void Dots_strips_and_animations_pass_through_every_step(string settings)
    {
        settings += "|Formats=webp|Quality=80|Original=Drop";
        using var site = new Site()
            .Add("dot.png", Grid.Of(1, 1, Grid.Clear).Save(), settings)
            .Add("wide.jpg", Grid.Photo(2000, 4).Save(".jpg"), settings)
            .Add("tall.png", Grid.Photo(3, 600).Save(), settings)
            .Add("moving.gif", Grid.Photo(9, 14).Save(".gif", frameHeight: 7), settings)
            .Add("rule.svg", Rule, settings);
        site.Write("rule.svg", Rule);

        var variants = site.Succeed().Assets.SelectMany(asset => asset.Main.Variants);
        Assert.All(variants, variant => Assert.Equal((variant.Width, variant.Height), site.Pixels(variant).Size));
    }

    [Fact]
    public void A_vector_keeps_one_row_where_it_would_have_less()
    {
        var pixels = Site.Render(Rule, "Width=6");
        Assert.Equal((6, 1), pixels.Size);
        Grid.AssertNear(Grid.Red, pixels[3, 0]);
    }
}
