using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Plan;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Tests.Pipeline;
using CsCheck;
using Size = AssetPipeline.Engine.Core.Size;

namespace AssetPipeline.Engine.Tests.Plan;

public class GeometryTests
{
    [Theory]
    [InlineData(3000, 2000, "", "400x267 640x427 960x640 1280x853 1920x1280")]
    [InlineData(1000, 500, "", "400x200 640x320 960x480 1000x500")]
    [InlineData(2000, 4, "Widths=100", "100x1")]
    [InlineData(100, 50, "Widths=400|Enlarge=true", "400x200")]
    [InlineData(300, 200, "Width=100|Height=100", "100x67")]
    [InlineData(300, 200, "Width=100|Height=100|Fit=Outside", "150x100")]
    [InlineData(300, 200, "Width=100|Height=100|Fit=Cover", "100x100")]
    [InlineData(300, 200, "Width=100|Height=100|Fit=Contain", "100x100")]
    [InlineData(300, 200, "Width=100|Height=90|Fit=Fill", "100x90")]
    [InlineData(300, 200, "Width=100|Fit=Fill", "100x200")]
    [InlineData(300, 200, "Height=100|Fit=Cover", "150x100")]
    [InlineData(100, 50, "Width=80|Height=80|Fit=Cover", "80x50")]
    [InlineData(100, 50, "Width=200|Height=200|Fit=Contain", "200x200")]
    [InlineData(1000, 400, "AspectRatio=16:9", "400x225 640x360 711x400")]
    [InlineData(1000, 400, "AspectRatio=1|Height=100", "100x100")]
    [InlineData(1000, 800, "Width=96|Height=96|Fit=Cover|Densities=1;2", "96x96 192x192")]
    [InlineData(1000, 150, "Width=96|Height=96|Fit=Cover|Densities=1;2;3", "96x96 150x150")]
    public void Settings_give_these_sizes(int width, int height, string settings, string expected) => Assert.Equal(
        expected, string.Join(' ', SizePlan.For(new(width, height), OptionValues.Read(Site.Pairs(settings), SettingTables.Image, []), Focus.Middle).Select(sizing => sizing.Output)));

    [Fact]
    public void Every_fit_keeps_its_promises() => Sampling.Check(
        Gen.Select(Side.Select(Side), Side.Select(Side), Gen.Enum<Fit>(), Gen.Bool, Gen.Double.Unit.Select(Gen.Double.Unit)), 5000, sample =>
        {
            var ((width, height), (boxWidth, boxHeight), fit, enlarge, (x, y)) = sample;
            var (scaled, left, top, output) = Geometry.FitToBox(new(width, height), boxWidth, boxHeight, fit, enlarge, new(x, y));

            Assert.True(Math.Min(output.Width, output.Height) >= 1);
            Assert.True(enlarge || (scaled.Width <= width && scaled.Height <= height));
            Assert.True(fit == Fit.Outside || (output.Width <= boxWidth && output.Height <= boxHeight));
            Assert.True(fit == Fit.Fill || Math.Abs((long)scaled.Width * height - (long)scaled.Height * width) <= Math.Max(width, height));
            Assert.InRange(x * scaled.Width, left, left + output.Width);
            Assert.InRange(y * scaled.Height, top, top + output.Height);
            if (enlarge && fit is Fit.Cover or Fit.Contain or Fit.Fill)
            {
                Assert.Equal(new Size(boxWidth, boxHeight), output);
            }
        });

    [Fact]
    public void Pruning_drops_heavy_widths_and_formats_that_do_not_pay()
    {
        Output[] Format(ImageFormat format, params int[] bytes) => [.. bytes.Select((count, i) => new Output(new byte[count], new(100 * (i + 1), 1), format, null, null))];
        string Kept(long ceiling, params Output[][] formats) =>
            string.Join(' ', Pruning.Apply([.. formats.SelectMany(format => format)], ceiling).Select(output => $"{output.Format}{output.Size.Width}"));

        Assert.Equal(
            "WebP100 WebP200 Png200",
            Kept(9900, Format(ImageFormat.Avif, 6000, 7000), Format(ImageFormat.WebP, 1000, 2000), Format(ImageFormat.Png, 5500, 5000)));
        Assert.Equal("Png100 Png200", Kept(5000, Format(ImageFormat.WebP, 100, 5100), Format(ImageFormat.Png, 4000, 5000)));
        Assert.Equal("Png100", Kept(9900, Format(ImageFormat.WebP, 600), Format(ImageFormat.Png, 800)));
        Assert.Equal("Jpeg100", Kept(90_000, Format(ImageFormat.WebP, 49_000), Format(ImageFormat.Jpeg, 50_000)));
    }

    private static Gen<int> Side => Gen.OneOf(Gen.Int[1, 8], Gen.Int[1, 5000]);
}
