using AssetPipeline.Engine.Tests.Pipeline;
using NetVips;
using static AssetPipeline.Engine.Tests.Pipeline.Grid;

namespace AssetPipeline.Engine.Tests.Operations;

/// <summary>Expected values are worked out from each operation's definition.</summary>
public class PixelOperationTests
{
    private static readonly (string, byte[]) Second = ("it's (2).png", Of(8, 8, 0b1010_1010, 0, 255).Save());

    [Theory]
    [InlineData("negate", 55, 155, 205)]
    [InlineData("grayscale", 128, 128, 128)]
    [InlineData("brighten(60)", 255, 160, 110)]
    [InlineData("brighten(-20%)", 149, 49, 0)]
    [InlineData("contrast(-50)", 146, 121, 108)]
    [InlineData("saturate(0)", 128, 128, 128)]
    [InlineData("saturate(100%) hue-rotate(360)", 200, 100, 50)]
    [InlineData("threshold(120)", 255, 255, 255)]
    [InlineData("threshold(140)", 0, 0, 0)]
    [InlineData("threshold(100, channels)", 255, 255, 0)]
    [InlineData("gamma(2, 1)", 157, 39, 10)]
    [InlineData("convolve(1 1 1, 6, 10)", 110, 60, 35)]
    [InlineData("boolean(\"it's (2).png\", and)", 136, 0, 50)]
    [InlineData("boolean(it's (2).png, or)", 234, 100, 255)]
    [InlineData("boolean(it's (2).png, xor)", 98, 100, 205)]
    public void One_colour_becomes_this_and_keeps_its_alpha(string operations, int red, int green, int blue)
    {
        AssertNear([red, green, blue, 255], Site.Render(Of(8, 8, 200, 100, 50).Save(), $"Operations={operations}", Second)[4, 4]);
        AssertNear([red, green, blue, 128], Site.Render(Of(8, 8, 200, 100, 50, 128).Save(), $"Operations={operations}", Second)[4, 4]);
    }

    [Theory]
    [InlineData("blur", 90, 120, 150, 180)]
    [InlineData("blur(1)", 95, 117, 153, 175)]
    [InlineData("sharpen", 90, 79, 191, 180)]
    [InlineData("unsharp(1, 10)", 90, 63, 207, 180)]
    [InlineData("convolve(-1 0 1, 2, 100)", 100, 145, 145, 100)]
    [InlineData("convolve(0,0,0,1,0,0,0,0,0)", 90, 90, 90, 180)]
    public void A_step_from_90_to_180_becomes_this(string operations, params int[] expected)
    {
        var result = Site.Render(new Grid(16, 8, (x, _) => x < 8 ? [90, 90, 90] : [180, 180, 180]).Save(), $"Operations={operations}");
        AssertNear(expected, [.. Enumerable.Range(6, 4).Select(x => result[x, 4][0])]);
    }

    [Fact]
    public void Sharpening_by_sigma_overshoots_by_its_strengths()
    {
        var step = new Grid(16, 8, (x, _) => x < 8 ? [90, 90, 90] : [130, 130, 130]).Save();
        Assert.InRange(Site.Render(step, "Operations=sharpen(1.5)")[8, 4][0], 140, 160);
        Assert.InRange(Site.Render(step, "Operations=sharpen(1.5, 0, 0)")[8, 4][0], 129, 131);
    }

    [Fact]
    public void Half_a_turn_of_hue_gives_the_opposite_in_Lab() =>
        AssertNear([90, 138, 140], Site.Render(Of(4, 4, 160, 120, 120).Save(), "Operations=hue-rotate(180)")[0, 0]);

    [Fact]
    public void Tint_colours_the_mid_tones_and_keeps_black_and_white()
    {
        var result = Site.Render(new Grid(3, 1, (x, _) => [x * 255 / 2, x * 255 / 2, x * 255 / 2]).Save(), "Operations=tint(red)");
        AssertNear([.. Black, .. Red, .. White], [.. result[0, 0], .. result[1, 0], .. result[2, 0]], tolerance: 4);
    }

    [Fact]
    public void Normalize_stretches_what_is_visible()
    {
        var result = Site.Render(new Grid(30, 4, (x, _) => x < 10 ? [100, 100, 100, 255] : x < 20 ? [150, 150, 150, 255] : Clear).Save(), "Operations=normalize");
        AssertNear([.. Black, .. White], [.. result[0, 0], .. result[10, 0]], tolerance: 4);
    }

    [Theory]
    [InlineData("", 128)]
    [InlineData("gamma", 186)]
    public void Gamma_resizes_in_linear_light(string operations, int grey)
    {
        var stripes = new Grid(64, 64, (x, _) => x % 2 == 0 ? [0, 0, 0] : [255, 255, 255]);
        AssertNear([grey], Site.Render(stripes.Save(), $"Width=16|Operations={operations}")[8, 8]);
    }

    [Theory]
    [InlineData("Operations=flatten", 255, 127, 127)]
    [InlineData("Operations=flatten(blue)", 128, 0, 127)]
    [InlineData("Background=black|Formats=jpg", 128, 0, 0)]
    public void Flattening_shows_the_background(string settings, int red, int green, int blue) =>
        AssertNear([red, green, blue, 255], Site.Render(Of(8, 8, 255, 0, 0, 128).Save(), settings)[4, 4], tolerance: 2);

    [Fact]
    public void Overlay_draws_at_its_place_and_opacity()
    {
        var result = Site.Render(Of(20, 20, 0, 100, 0).Save(), "Operations=overlay(it's (2).png, 15, -3, 50%)", Second);
        Assert.Equal((15, 0, 20, 5), result.Bounds(pixel => pixel[1] != 100));
        AssertNear([85, 50, 128, 255], result[16, 1]);
    }

    [Theory]
    [InlineData("overlay(it's (2).png, 20, 0)", "AP3001")]
    [InlineData("boolean(it's (2).png, or)", "AP3001")]
    [InlineData("overlay(missing.png)", "AP1006")]
    [InlineData("overlay(empty.png)", "AP3002")]
    public void A_second_image_that_cannot_be_used_is_an_error(string operations, string code) =>
        Assert.Equal(code, Site.Refuse(Of(20, 20, 1, 2, 3).Save(), $"Operations={operations}", Second, ("empty.png", [])).Code);

    [Fact]
    public void Every_operation_treats_grey_and_16_bits_and_each_frame_like_a_plain_still()
    {
        string[] calls =
        [
            "resize", "rotate(30)", "flip", "flop", "extract(1,1,5,5)", "extend(2)", "trim", "blur(1)", "sharpen(1)", "unsharp(1,0)", "convolve(1 2 1)",
            "grayscale", "negate", "normalize", "gamma(2, 1)", "brighten(9)", "contrast(9)", "saturate(2)", "hue-rotate(9)", "tint(red)", "threshold",
            "flatten", "overlay(it's (2).png, 4, 4)", "boolean(it's (2).png, xor)",
        ];
        Assert.Equal(Engine.Operations.Operation.All.Select(operation => operation.Name), calls.Select(call => call.Split('(')[0]));
        static int[] Grey(int x, int y) => [.. Enumerable.Repeat(40 + 20 * x + 5 * y, 3)];
        using var image = new Grid(8, 8, Grey).ToImage();
        using var site = new Site();
        site.Write(Second.Item1, Second.Item2);
        (string, byte[])[] sources =
        [
            ("still.png", image.PngsaveBuffer()), ("grey.png", image[0].Copy(interpretation: Enums.Interpretation.Bw).PngsaveBuffer()),
            ("deep.png", (image * 257).Cast(Enums.BandFormat.Ushort).Copy(interpretation: Enums.Interpretation.Rgb16).PngsaveBuffer()),
            ("moving.webp", new Grid(8, 16, (x, y) => y < 8 ? Grey(x, y) : Grey(7 - x, y - 8)).Save(".webp[lossless]", frameHeight: 8)),
        ];
        foreach (var (call, (name, bytes)) in calls.SelectMany(call => sources.Select(source => (call, source))))
        {
            site.Add($"{call.Split('(')[0]}/{name}", bytes, $"Operations={call}|Formats=webp|WebPLossless=true|Original=Drop");
        }

        Assert.All(site.Succeed().Assets.GroupBy(asset => asset.Path.Split('/')[0]), operation =>
        {
            var pictures = operation.Select(asset => site.Pixels(asset.Main.Variants[0])).Select(grid => grid.Where(_ => true).SelectMany(at => grid[at.X, at.Y]).ToArray()).ToList();
            Assert.All(pictures, picture => Assert.Equal(pictures[0], picture));
            var moving = operation.Single(asset => asset.Source.Frames == 2).Main.Variants[0];
            Assert.Equal(2 * moving.Height, Decode(site.Served(moving.File.Path), "n=-1").Height);
        });
    }
}
