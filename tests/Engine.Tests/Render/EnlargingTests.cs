using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Tests.Pipeline;
using AssetPipeline.Engine.Tests.Source;
using ImageMagick;
using Kernel = AssetPipeline.Engine.Settings.Kernel;

namespace AssetPipeline.Engine.Tests.Render;

public class EnlargingTests
{
    /// <summary>Of a source of 24 by 20: both sides enlarged, one left alone, and one enlarged while the other shrinks.</summary>
    private static readonly (int Width, int Height)[] Sizes = [(48, 40), (72, 60), (31, 27), (25, 21), (60, 20), (24, 50), (60, 11), (13, 50)];

    public static TheoryData<string> Kernels => [.. Enum.GetNames<Kernel>().Where(name => name != nameof(Kernel.Nearest))];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_spot_keeps_its_place(string kernel)
    {
        // The spot's centre is at 10.5, 9.5, counted from the picture's corner.
        var spot = Bitmap.Draw(24, 20, (x, y) => (20 + (int)(200 * Math.Exp(-(Math.Pow(x - 10, 2) + Math.Pow(y - 9, 2)) / 12)), 0, 0, 255));
        foreach (var (width, height) in Sizes)
        {
            var scaled = Scale(spot, width, height, Enum.Parse<Kernel>(kernel));
            var (x, y) = CentreOf(scaled, pixel => pixel[0] - 20);
            Assert.True(
                Math.Abs(x - (10.5 * width / 24)) < 0.1 && Math.Abs(y - (9.5 * height / 20)) < 0.1, $"{width}x{height} has it at {x}, {y}.");
        }
    }

    [Fact]
    public void Nearest_takes_the_pixel_under_each_centre() => Assert.All(Sizes, size =>
        Scale(Bitmap.Draw(24, 20, (x, y) => (x, y, 0, 255)), size.Width, size.Height, Kernel.Nearest).AssertMatches(
            Bitmap.Draw(size.Width, size.Height, (x, y) => (((2 * x) + 1) * 12 / size.Width, ((2 * y) + 1) * 10 / size.Height, 0, 255))));

    [Theory]
    [InlineData("Triangle", FilterType.Triangle)]
    [InlineData("CatmullRom", FilterType.Catrom)]
    public void It_agrees_with_ImageMagick(string kernel, FilterType filter)
    {
        var waves = Bitmap.Draw(24, 20, (x, y) => (128 + (int)(90 * Math.Sin(x)), 128 + (int)(90 * Math.Sin(y)), 0, 255));
        using var expected = waves.ToMagick();
        expected.FilterType = filter;
        expected.Resize(new MagickGeometry(61, 47) { IgnoreAspectRatio = true });
        Assert.InRange(Scale(waves, 61, 47, Enum.Parse<Kernel>(kernel)).Difference(Bitmap.Of(expected)).Mean, 0, 0.7);
    }

    [Fact]
    public void An_icon_stays_centred()
    {
        var square = new Grid(32, 32, (x, y) => x is >= 8 and < 24 && y is >= 8 and < 24 ? Grid.Red : Grid.Clear);
        using var site = new Pipeline.Site().Add("a.png", square.Save(), "Widths=None|Presets=Icon192");
        var icon = Bitmap.Read(site.Served(Assert.Single(site.Succeed().Variants).Path));
        var (x, y) = CentreOf(icon, pixel => pixel[3]);
        Assert.Equal((96, 96), (Math.Round(x, 1), Math.Round(y, 1)));
    }

    private static Bitmap Scale(Bitmap source, int width, int height, Kernel kernel)
    {
        using var scope = new ImageScope();
        return Bitmap.Of(Resampler.Scale(source.ToImage().In(scope), new(width, height), scope, kernel));
    }

    private static (double X, double Y) CentreOf(Bitmap picture, Func<int[], double> weigh)
    {
        var points = (from y in Enumerable.Range(0, picture.Height)
                      from x in Enumerable.Range(0, picture.Width)
                      select (X: x + 0.5, Y: y + 0.5, Weight: weigh(picture[x, y]))).ToList();
        var total = points.Sum(point => point.Weight);
        return (points.Sum(point => point.X * point.Weight) / total, points.Sum(point => point.Y * point.Weight) / total);
    }
}
