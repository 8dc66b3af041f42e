using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Tests.Pipeline;

namespace AssetPipeline.Engine.Tests.Render;

/// <summary>Cards are half the usual size here, which the layout follows.</summary>
public class CardTests
{
    private const int Width = 600, Height = 315, Margin = 47;
    private const string Title = "Three days above the clouds";

    private static readonly Grid Black = Grid.Of(Width, Height, 0, 0, 0);

    private static readonly Dictionary<string, Grid> Grounds = new()
    {
        ["white"] = Grid.Of(Width, Height, 255, 255, 255),
        ["grey"] = Grid.Of(Width, Height, 128, 128, 128),
        ["green"] = Grid.Of(Width, Height, 0, 255, 0),
        ["red"] = Grid.Of(Width, Height, 255, 0, 0),
        ["clear"] = Grid.Of(Width, Height, Grid.Clear),
        ["squares"] = new(Width, Height, (x, y) => (x / 7 + y / 7) % 2 == 0 ? [0, 0, 0] : [255, 255, 255]),
        ["photo"] = Grid.Photo(Width, Height),
    };

    public static TheoryData<string> GroundNames => [.. Grounds.Keys];

    [Theory]
    [MemberData(nameof(GroundNames))]
    public void The_title_has_the_contrast_that_WCAG_asks_for(string ground)
    {
        var letters = Card(Black, Title);
        var solid = letters.Where(pixel => pixel[0] == 255).ToList();
        var bare = solid.SelectMany(at => new (int X, int Y)[] { (at.X - 3, at.Y), (at.X + 3, at.Y), (at.X, at.Y - 3), (at.X, at.Y + 3) })
            .Where(at => letters[at.X, at.Y][0] == 0).Distinct().ToList();

        Assert.InRange(Contrast(Card(Grounds[ground], Title), ignored: 0), 5.5, 21.01);

        // JPEG scatters single pixels along every edge.
        Assert.InRange(Contrast(Card(Grounds[ground], Title, format: "Jpeg"), ignored: 0.1), 4.5, 21.01);

        // Between the letters' pixels and those of the ground beside them that are most alike, apart from a share of each.
        double Contrast(Grid card, double ignored)
        {
            var (ink, near) = (RangeOf(solid), RangeOf(bare));
            var contrast = Math.Max((ink.Low + 0.05) / (near.High + 0.05), (near.Low + 0.05) / (ink.High + 0.05));
            TestContext.Current.TestOutputHelper.WriteLine($"Contrast on {ground}: {contrast:0.0}");
            return contrast;

            (double Low, double High) RangeOf(List<(int X, int Y)> places)
            {
                var sorted = places.Select(at => Luminance(card[at.X, at.Y])).Order().ToList();
                var skipped = (int)(ignored * sorted.Count);
                return (sorted[skipped], sorted[^(skipped + 1)]);
            }
        }
    }

    [Theory]
    [InlineData("Hi", 1, 1)]
    [InlineData("A title of ordinary length for a post", 1, 2)]
    [InlineData("Unbreakable_word_that_shrinks_to_fit", 1, 1)]
    [InlineData("WWWWWWWWWW", 6, 5)]
    [InlineData("One more line. ", 30, 9)]
    [InlineData("First\nSecond", 1, 2)]
    public void A_title_stays_inside_the_margins(string words, int times, int lines)
    {
        var card = Card(Black, string.Concat(Enumerable.Repeat(words, times)));

        var (left, top, right, bottom) = card.Bounds(pixel => pixel[0] > 0);
        Assert.InRange(Math.Min(Math.Min(left, top), Math.Min(Width - right, Height - bottom)), Margin, Height / 2);
        var rows = card.Where(pixel => pixel[0] > 128).Select(at => at.Y).ToHashSet();
        Assert.Equal(lines, rows.Count(row => !rows.Contains(row - 1)));
    }

    [Fact]
    public void Markup_is_drawn_as_typed()
    {
        static int WidthOf(string text) => Card(Black, text).Bounds(pixel => pixel[0] > 0) is var box ? box.Right - box.Left : 0;

        Assert.True(WidthOf("<b>A</b>") > 4 * WidthOf("A"));
        Assert.True(WidthOf("&amp;") > 3 * WidthOf("&"));
    }

    [Fact]
    public void Only_the_card_gets_the_title_and_only_it_is_made_again()
    {
        using var site = SiteWith(Black, $"CardText={Title}|Widths=100|Presets=Small");
        site.Presets["Small"] = "Widths=50";
        var asset = site.Succeed().Assets[0];

        Assert.Equal(["Small", "OpenGraph"], asset.Presets.Select(preset => preset.Preset));
        Assert.Equal([false, false, true], asset.Renditions().Select(look => site.Pixels(look.Variants[^1]).Where(pixel => pixel[0] > 99).Any()));
        site.Images["a.png"] += "|CardText=Another";
        Assert.Equal(1, site.Succeed().Encoded);
    }

    [Theory]
    [InlineData("CardText=東京", "AP3004", "CardText has no glyph for '東'. Set CardFont")]
    [InlineData("CardText=東京|CardFont=a.ttf", "AP3004", "'東'")]
    [InlineData("CardText=A|CardFont=wwwroot/a.png", "AP3003", "CardFont 'wwwroot/a.png'")]
    [InlineData("CardText=A|CardFont=gone.ttf", "AP1006", "gone.ttf")]
    public void A_font_that_cannot_draw_the_title_is_an_error(string settings, string code, string words)
    {
        var problem = Site.Refuse(Grid.Of(8, 8, 0, 0, 0).Save(), settings, ("a.ttf", FontFolder.BundledFont.Value));

        Assert.Equal(code, problem.Code);
        Assert.Contains(words, problem.Message);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(20_000)]
    public void A_title_that_would_be_too_small_to_read_is_an_error(int words) =>
        Assert.Equal("AP3040", Site.Refuse(Grid.Of(8, 8, 0, 0, 0).Save(), $"CardText={string.Concat(Enumerable.Repeat("words ", words))}").Code);

    private static Site SiteWith(Grid picture, string settings, string format = "Png")
    {
        var site = new Site().Add("a.png", picture.Save(), settings);
        site.Presets["OpenGraph"] = $"_BuiltIn=true|Width={Width}|Height={Height}|Formats={format}|Quality=png=100";
        return site;
    }

    private static Grid Card(Grid picture, string title, string format = "Png")
    {
        using var site = SiteWith(picture, $"Widths=None|Original=Drop|CardText={title}", format);
        return site.Pixels(site.Succeed().Assets[0].Main.Variants[^1]);
    }

    private static double Luminance(int[] pixel)
    {
        static double Linear(int value) => value <= 10 ? value / 255.0 / 12.92 : Math.Pow((value / 255.0 + 0.055) / 1.055, 2.4);
        return 0.2126 * Linear(pixel[0]) + 0.7152 * Linear(pixel[1]) + 0.0722 * Linear(pixel[2]);
    }
}
