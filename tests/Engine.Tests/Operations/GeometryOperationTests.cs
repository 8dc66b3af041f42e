using AssetPipeline.Engine.Tests.Pipeline;
using static AssetPipeline.Engine.Tests.Pipeline.Grid;

namespace AssetPipeline.Engine.Tests.Operations;

public class GeometryOperationTests
{
    private static readonly byte[] Source = Coordinates(40, 20).Save();

    [Theory]
    [InlineData("rotate(90)", 20, 40, 0, 19)]
    [InlineData("rotate(-90)", 20, 40, 39, 0)]
    [InlineData("rotate(180)", 40, 20, 39, 19)]
    [InlineData("flip", 40, 20, 0, 19)]
    [InlineData("flop", 40, 20, 39, 0)]
    [InlineData("extract(3,4,10,5)", 10, 5, 3, 4)]
    [InlineData("rotate(90) extract(3,4,10,5)", 10, 5, 4, 16)]
    [InlineData("extract(3,4,10,5) rotate(90)", 5, 10, 3, 8)]
    public void Pixels_move_in_the_order_written(string operations, int width, int height, int firstX, int firstY)
    {
        var result = Site.Render(Source, $"Operations={operations}");
        Assert.Equal((width, height), result.Size);
        Assert.Equal([firstX, firstY, 7, 255], result[0, 0]);
    }

    [Fact]
    public void Extract_differs_before_and_after_the_resize()
    {
        Assert.Equal((10, 4), Site.Render(Source, "Width=10|Operations=extract(0,0,20,8)").Size);
        Assert.Equal((8, 3), Site.Render(Source, "Width=10|Operations=resize extract(0,0,8,3)").Size);
    }

    [Fact]
    public void A_crop_outside_the_picture_is_quoted_with_the_size_at_that_step()
    {
        var problem = Site.Refuse(Source, "Operations=rotate(90) extract(0,0,30,10)");
        Assert.Equal("AP3001", problem.Code);
        Assert.Contains("'extract(0,0,30,10)' at character 12 reaches to 30x10, and the picture is 20x40", problem.Cause);
    }

    [Fact]
    public void Any_angle_fills_the_corners()
    {
        var turned = Site.Render(Of(40, 40, 255, 0, 0).Save(), "Operations=rotate(45, blue)");
        Assert.InRange(turned.Width, 56, 58);
        Assert.Equal([Blue, Red], [turned[1, 1], turned[28, 28]]);
    }

    [Fact]
    public void Turning_shows_no_colour_that_was_hidden()
    {
        var source = new Grid(40, 40, (x, _) => x < 20 ? Red : [0, 255, 0, 0]);
        var turned = Site.Render(source.Save(), "Operations=rotate(30)");
        Assert.Empty(turned.Where(pixel => pixel[3] > 8 && pixel[1] > 8));
        Assert.NotEmpty(turned.Where(pixel => pixel[3] is > 8 and < 250));
    }

    [Fact]
    public void Extend_takes_each_edge_and_trim_takes_it_back()
    {
        var extended = Site.Render(Source, "Operations=extend(1,2,3,4,red)");
        Assert.Equal((46, 24), extended.Size);
        Assert.Equal((4, 1, 44, 21), extended.Bounds(pixel => pixel[2] == 7));
        Assert.Equal(Red, extended[0, 0]);
        Assert.Equal((40, 25), Site.Render(Source, "Operations=extend(top=5)").Size);
        Assert.Equal((40, 20), Site.Render(extended.Save(), "Operations=trim").Size);
    }

    [Theory]
    [InlineData("trim(4)", 6)]
    [InlineData("trim(5)", 2)]
    [InlineData("trim(255)", 10)]
    public void Trim_has_a_tolerance(string operation, int side)
    {
        var rings = new Grid(10, 10, (x, y) => Math.Max(Math.Abs(x - 4.5), Math.Abs(y - 4.5)) switch { < 1 => [0, 0, 0], < 3 => [250, 255, 255], _ => [255, 255, 255] });
        Assert.Equal((side, side), Site.Render(rings.Save(), $"Operations={operation}").Size);
    }

    [Theory]
    [InlineData("", 20, 40)]
    [InlineData("Orientation=Ignore", 40, 20)]
    [InlineData("Orientation=3", 40, 20)]
    public void A_wrong_orientation_tag_can_be_overruled(string settings, int width, int height) =>
        Assert.Equal((width, height), Site.Render(Coordinates(40, 20).Save(".jpg", orientation: 6), settings).Size);

    [Fact]
    public void Growth_past_the_output_limit_is_refused_before_it_is_drawn() =>
        Assert.Equal("AP3015", Site.Refuse(Source, "Operations=extend(100000)").Code);
}
