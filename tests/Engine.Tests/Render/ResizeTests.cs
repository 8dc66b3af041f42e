using AssetPipeline.Engine.Tests.Pipeline;
using static AssetPipeline.Engine.Tests.Pipeline.Grid;

namespace AssetPipeline.Engine.Tests.Render;

public class ResizeTests
{
    private const string Square = "Width=20|Height=20|Fit=Cover";

    [Theory]
    [InlineData("", 40)]
    [InlineData("Focus=Left", 0)]
    [InlineData("Focus=BottomRight", 80)]
    [InlineData("Focus=30% 50%", 20)]
    [InlineData("Focus=99% 0%", 80)]
    public void A_crop_follows_the_focus(string focus, int left) => Assert.Equal(left, Site.Render(Coordinates(100, 20).Save(), $"{Square}|{focus}")[0, 0][0]);

    [Theory]
    [InlineData("flop")]
    [InlineData("rotate(90)")]
    [InlineData("rotate(200) extend(0,50,0,0)")]
    [InlineData("extract(5,0,90,20) flip")]
    public void A_focal_point_stays_in_frame_through_geometry(string operations)
    {
        var dot = new Grid(100, 20, (x, y) => Math.Abs(x - 15) < 3 && Math.Abs(y - 5) < 3 ? [255, 0, 0] : [0, 0, 0]);
        using var site = new Site().Add("a.png", dot.Save(), $"{Square}|Focus=15.5% 27.5%|Operations={operations}|Formats=png|Quality=100");
        var main = site.Succeed().Assets[0].Main;
        var pixel = site.Pixels(main.Variants[0])[(int)(main.Focus.Value.X * 20), (int)(main.Focus.Value.Y * 20)];
        Assert.True(pixel[0] > 150 && pixel[1] < 50, string.Join(',', pixel));
    }

    [Theory]
    [InlineData("Attention")]
    [InlineData("Entropy")]
    public void Smart_crops_find_the_subject(string focus)
    {
        var scene = new Grid(300, 60, (x, y) => x is > 230 and < 280 ? [200 + Encode.Pictures.Noise(x, y) % 50, 40 + x * y % 130, 60] : [90, 90, 90]);
        Assert.True(Site.Render(scene.Save(), $"{Square}|Focus={focus}").Where(pixel => pixel[0] > 150).Count() > 150);
    }

    [Theory]
    [InlineData("", 5, 255, 255)]
    [InlineData("Focus=Top|Background=black", 0, 0, 255)]
    [InlineData("Background=transparent", 5, 255, 0)]
    public void Contain_pads_with_the_background(string settings, int top, int grey, int alpha)
    {
        var result = Site.Render(Of(40, 20, 0, 0, 200).Save(), $"Width=20|Height=20|Fit=Contain|{settings}");
        Assert.Equal((0, top, 20, top + 10), result.Bounds(pixel => pixel[2] == 200));
        Assert.Equal(alpha, result[0, 19][3]);
        Assert.True(alpha == 0 || result[0, 19][0] == grey);
    }

    [Fact]
    public void Each_kernel_gives_its_own_result_and_only_the_sharp_ones_ring()
    {
        var step = new Grid(60, 6, (x, _) => x < 31 ? [50, 50, 50] : [200, 200, 200]).Save();
        var rows = Enum.GetNames<Engine.Settings.Kernel>().ToDictionary(kernel => kernel, kernel =>
            Site.Render(step, $"Width=20|Kernel={kernel}") is var result ? Enumerable.Range(0, 20).Select(x => result[x, 1][0]).ToArray() : null);

        Assert.Equal(rows.Count, rows.Values.Select(row => string.Join(',', row)).Distinct().Count());
        Assert.Equal([50, 200], rows["Nearest"].Distinct());
        Assert.Equal((200, 200), (rows["Triangle"].Max(), rows["Gaussian"].Max()));
        Assert.True(rows["Lanczos3"].Max() > 202 && rows["CatmullRom"].Max() > 202);
    }

    [Fact]
    public void Hidden_colour_does_not_bleed_into_an_edge()
    {
        var result = Site.Render(new Grid(90, 30, (x, _) => x < 44 ? Red : [0, 255, 0, 0]).Save(), "Width=30");
        Assert.NotEmpty(result.Where(pixel => pixel[3] is > 20 and < 235));
        Assert.Empty(result.Where(pixel => pixel[3] > 0 && (pixel[0] < 253 || pixel[1] > 2)));
    }

    [Fact]
    public void Colours_count_visible_pixels_and_the_dominant_one_is_the_commonest()
    {
        var source = new Grid(100, 10, (x, _) => x < 30 ? [200, 0, 0, 255] : x < 50 ? [0, 0, 100, 255] : [0, 255, 0, 0]);
        using var site = new Site().Add("a.png", source.Save());
        var appearance = site.Succeed().Assets[0].Main.Appearance;

        Assert.Equal("#c80000", appearance.DominantColor);
        Assert.Equal(new ImageColors(new(120, 97.98, 0, 200), default, new(40, 48.99, 0, 100)), appearance.Colors);
        Assert.Equal(15.86, appearance.Colors.Brightness);
    }
}
