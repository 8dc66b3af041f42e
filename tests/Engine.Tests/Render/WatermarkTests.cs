using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Tests.Pipeline;
using static AssetPipeline.Engine.Tests.Pipeline.Grid;

namespace AssetPipeline.Engine.Tests.Render;

public class WatermarkTests
{
    private static readonly byte[] Grey = Of(400, 200, 128, 128, 128).Save();
    private static readonly (string, byte[]) Logo = ("logo.png", Of(10, 5, 255, 0, 0).Save());

    [Theory]
    [InlineData("TopLeft", 8, 8)]
    [InlineData("Top", 184, 8)]
    [InlineData("TopRight", 360, 8)]
    [InlineData("Left", 8, 92)]
    [InlineData("Center", 184, 92)]
    [InlineData("Right", 360, 92)]
    [InlineData("BottomLeft", 8, 176)]
    [InlineData("Bottom", 184, 176)]
    [InlineData("", 360, 176)]
    public void A_logo_has_its_place_size_and_opacity(string position, int left, int top)
    {
        var result = Site.Render(Grey, $"WatermarkImage=logo.png|WatermarkPosition={position}", Logo);
        Assert.Equal((left, top, left + 32, top + 16), result.Bounds(IsMarked));
        AssertNear([217, 38, 38, 255], result[left + 9, top + 9]);
    }

    [Fact]
    public void Sizes_and_margin_follow_each_output()
    {
        const string Svg = """<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1"><rect width="2" height="1" fill="red"/></svg>""";
        var result = Site.Render(Grey, "Widths=200|WatermarkImage=logo.svg|WatermarkImageSize=50%|WatermarkMargin=10%", ("logo.svg", System.Text.Encoding.UTF8.GetBytes(Svg)));
        Assert.Equal((80, 30, 180, 80), result.Bounds(IsMarked));
    }

    [Theory]
    [InlineData(0, "white")]
    [InlineData(255, "white")]
    [InlineData(0, "black")]
    public void Text_stands_out_on_any_ground(int ground, string color)
    {
        var result = Site.Render(Of(640, 100, ground, ground, ground).Save(), $"WatermarkText=© Studio|WatermarkColor={color}");
        Assert.True(result.Where(pixel => Math.Abs(pixel[0] - ground) > 60).Count() > 150);
    }

    [Fact]
    public void Markup_is_drawn_as_typed()
    {
        static int Width(string text) => Site.Render(Grey, $"WatermarkText={text}|WatermarkTextSize=5%").Bounds(IsMarked) is var box ? box.Right - box.Left : 0;
        Assert.True(Width("<b>R&D</b>") > 2 * Width("R&D"));
    }

    [Fact]
    public void Text_too_long_for_the_picture_shrinks_to_fit()
    {
        var (left, _, right, _) = Site.Render(Grey, $"WatermarkText={new string('W', 60)}").Bounds(pixel => pixel[0] > 150);
        Assert.True(left is >= 7 and < 20 && right is > 380 and <= 393, $"{left} to {right}");
    }

    [Fact]
    public void Tiles_cover_the_whole_picture() => Assert.Equal(
        8, Site.Render(Grey, "WatermarkText=Studio|WatermarkPosition=Tiled").Where(IsMarked).Select(at => (at.X / 100, at.Y / 100)).Distinct().Count());

    [Fact]
    public void A_font_of_the_same_family_is_still_the_one_drawn()
    {
        // Halving the units of the em square makes a font whose letters are twice the size.
        var large = FontFolder.BundledFont.Value.ToArray();
        var head = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(large.AsSpan(large.AsSpan().IndexOf("head"u8) + 8));
        large[head + 18] /= 2;
        static int Height(Grid grid) => grid.Bounds(pixel => pixel[0] > 170) is var box ? box.Bottom - box.Top : 0;

        var (own, bundled) = (Site.Render(Grey, "WatermarkText=H|WatermarkTextSize=10%|WatermarkFont=a.ttf", ("a.ttf", large)), Site.Render(Grey, "WatermarkText=H|WatermarkTextSize=10%"));
        Assert.InRange(Height(bundled), 28, 31);
        Assert.True(Height(own) > 55);
    }

    [Theory]
    [InlineData("WatermarkText=写真", "AP3004")]
    [InlineData("WatermarkText=A|WatermarkFont=logo.png", "AP3003")]
    public void Text_that_cannot_be_drawn_is_an_error(string settings, string code) => Assert.Equal(code, Site.Refuse(Grey, settings, Logo).Code);

    [Fact]
    public void A_font_that_does_not_load_is_an_error()
    {
        // Our own reader looks at neither table, and FreeType opens no font without them.
        var font = FontFolder.BundledFont.Value.ToArray();
        "xxxx"u8.CopyTo(font.AsSpan(font.AsSpan().IndexOf("head"u8)));
        "yyyy"u8.CopyTo(font.AsSpan(font.AsSpan().IndexOf("maxp"u8)));
        var other = FontFile.Read(font).Renamed("International");
        Assert.Equal("AP3031", Site.Refuse(Grey, "WatermarkText=A|WatermarkFont=a.ttf", ("a.ttf", other)).Code);
    }

    [Fact]
    public void Fonts_go_to_the_first_plain_folder_that_can_be_written()
    {
        using var folder = new TempFolder();
        var (accented, plain) = (Directory.CreateDirectory(folder["José"]).FullName, Directory.CreateDirectory(folder["data"]).FullName);
        Assert.Equal(plain, FontFolder.FirstPlain([accented, "", folder["absent"], plain]));
        Assert.Equal(accented, FontFolder.FirstPlain([accented, folder["absent"]]));
    }

    [Fact]
    public void A_damaged_font_is_read_or_refused()
    {
        var random = new Random(5);
        var refused = Enumerable.Range(0, 300).Count(_ =>
        {
            var font = FontFolder.BundledFont.Value.ToArray();
            Enumerable.Range(0, 12).ToList().ForEach(_ => font[random.Next(4, 300)] = (byte)random.Next(256));
            return FontFile.Read(font)?.Renamed("a") is null;
        });
        Assert.InRange(refused, 1, 299);
    }

    [Theory]
    [InlineData("Strip")]
    [InlineData("Optimize")]
    [InlineData("Keep")]
    public void No_clean_copy_is_served(string original)
    {
        using var site = new Site().Add("a.png", Grey, $"WatermarkImage=logo.png|WatermarkImageSize=25%|Widths=100;400|Presets=Thumbnail|Original={original}");
        site.Write(Logo.Item1, Logo.Item2);
        var result = site.Succeed();

        Assert.Equal((400, 200), Decode(site.Served("a.png")).Size);
        Assert.All(result.Variants.Concat(result.FixedFiles), file => Assert.NotEmpty(Decode(site.Served(file.Path)).Where(pixel => pixel[0] > pixel[1] + 100)));
    }

    [Fact]
    public void A_source_that_cannot_be_written_back_is_not_served()
    {
        using var site = new Site().Add("a.svg", """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"/>"""u8.ToArray(), "WatermarkText=A");
        var result = site.Build();
        Assert.Equal("AP3016", Assert.Single(result.Diagnostics).Code);
        Assert.Empty(result.FixedFiles);
    }

    private static bool IsMarked(int[] pixel) => pixel[0] != 128;
}
