using System.Globalization;
using AssetPipeline.Engine.Manifest;
using static AssetPipeline.Engine.Tests.Manifest.Results;

namespace AssetPipeline.Engine.Tests.Manifest;

public class CSharpManifestTests
{
    private const string Awkward = "\"\"\"; } */ <b>R&D</b> \\ %41 | {0}\r\n\u2028\0 é 🌅 \"";

    [Fact]
    public void Every_value_arrives_in_the_application()
    {
        var source = new ImageSource
        {
            Width = 4000,
            Height = 3000,
            Format = ImageFormat.Tiff,
            Bytes = 5_000_000_000,
            HasAlpha = true,
            Orientation = 6,
            ColorSpace = Awkward,
            BitDepth = 16,
            Dpi = 299.5,
            IsProgressive = true,
            Frames = 7,
            JpegQuality = 85,
            PhotoshopQuality = 0,
        };
        var main = Rendition(null, "a b") with { Alt = Awkward, Focus = new(0.3, 0.6), DisplayWidth = 96 };

        var image = new Compiled(
            [new AssetResult("images/a b.tif", source, main, []).Entry()], SiteOptions with { UrlBase = "_content/My Lib/" })["AB"];

        Assert.Equal(source, image.Source);
        Assert.Equal(("images/a b.tif", "a b", Awkward, new FocalPoint(0.3, 0.6), 96),
            (image.Path, image.Name, image.Alt, image.Focus, image.DisplayWidth));
        Assert.Equal(Results.Appearance,
            new(image.BlurHash, image.ThumbHash, image.Placeholder, image.DominantColor, image.Colors, image.IsTransparent));
        Assert.Equal(("_content/My%20Lib/_images/a%20b-1920.0123456789.jpeg", 1920, 960), (image.Url, image.Width, image.Height));
        Assert.Equal(
            main.Variants.Select(v => ($"_content/My Lib/{v.File.Path}", v.Width, v.Height, v.Format, v.File.Bytes, v.Score)),
            image.Variants.Select(v => (Uri.UnescapeDataString(v.Url), v.Width, v.Height, v.Format, v.Bytes, v.Score)));
        Assert.Null(image.Exif);
    }

    [Fact]
    public void Every_property_of_the_metadata_arrives()
    {
        var exif = Filled.Create<ImageExif>(Awkward);

        var compiled = new Compiled([(Asset("a.jpg", "Card") with { Exif = exif }).Entry(), (Asset("b.jpg") with { Exif = new() }).Entry()]);

        Assert.Equivalent(exif, compiled["A"].Exif, strict: true);
        Assert.Same(compiled["A"].Exif, compiled["A"].Preset("Card").Exif);
        Assert.Equivalent(new ImageExif(), compiled["B"].Exif, strict: true);
    }

    [Fact]
    public void An_image_and_its_presets_have_its_caption_and_credit()
    {
        var compiled = new Compiled([(Asset("a.jpg", "Card") with { Caption = Awkward, Credit = "Agency" }).Entry(), Asset("b.jpg").Entry()]);

        Assert.All([compiled["A"], compiled["A"].Preset("Card")], image => Assert.Equal((Awkward, "Agency"), (image.Caption, image.Credit)));
        Assert.Equal((null, null), (compiled["B"].Caption, compiled["B"].Credit));
    }

    [Fact]
    public void A_preset_may_still_be_called_Credit()
    {
        ManifestEntry[] entries = [Asset("a.jpg", "Credit").Entry()];

        _ = new Compiled(entries, userCode: "static class Use { static int Width => Site.Images.A.Credit.Width; }");

        Assert.Empty(MemberNames.Check(entries, SiteOptions));
    }

    [Fact]
    public void An_empty_Alt_differs_from_none()
    {
        var compiled = new Compiled([(Asset("a.jpg") with { Main = Rendition(null) with { Alt = "" } }).Entry(), Asset("b.jpg").Entry()]);

        Assert.Equal(("", null), (compiled["A"].Alt, compiled["B"].Alt));
    }

    [Fact]
    public void A_preset_is_a_property_only_of_the_images_that_have_it()
    {
        ManifestEntry[] entries = [Asset("team/ada.jpg", "Avatar", "big-card").Entry(), Asset("hero.jpg", "big-card").Entry()];

        var ada = new Compiled(entries)["Team.Ada"];

        Assert.Empty(Compiled.ErrorsOf(entries, "Site.Images.Team.Ada.Avatar.Url + Site.Images.Hero.BigCard.Url"));
        Assert.Equal(["CS1061"], Compiled.ErrorsOf(entries, "Site.Images.Hero.Avatar"));
        Assert.Same(ada.Preset("BIG-card"), ada.GetType().GetProperty("BigCard").GetValue(ada));
        Assert.Equal("_images/x6-1920.0123456789.jpeg", ada.Preset("Avatar").Url);
        Assert.Contains("Avatar, big-card", Assert.Throws<KeyNotFoundException>(() => ada.Preset("Avtar")).Message);
    }

    [Fact]
    public void All_lists_everything_below_in_natural_order()
    {
        var compiled = new Compiled(Entries("z.jpg", "g/10.jpg", "g/2.jpg", "g/B.jpg", "g/a-1.jpg", "g/a.jpg", "g/sub/1.jpg", "a.jpg"));

        Assert.Equal(["g/2.jpg", "g/10.jpg", "g/a.jpg", "g/a-1.jpg", "g/B.jpg", "g/sub/1.jpg"], compiled.All("G").Select(image => image.Path));
        Assert.Equal(8, compiled.All().Count);
        Assert.Same(compiled["G.Sub._1"], Assert.Single(compiled.All("G", "Sub")));
        Assert.Throws<ArgumentOutOfRangeException>(() => compiled.All("G", "Sub")[1]);
    }

    [Fact]
    public void Find_takes_a_path_as_people_write_it()
    {
        var compiled = new Compiled(Entries("images/Cafe\u0301.jpg"), SiteOptions with { UrlBase = "_content/Lib/" });
        string[] spellings = ["images/Cafe\u0301.jpg", "/IMAGES/CAF\u00c9.JPG", "~/images/caf\u00e9.jpg", "_content/Lib/images/caf\u00e9.jpg"];

        Assert.All(spellings, path => Assert.Same(compiled["Café"], compiled.Find(path)));
        Assert.All(new[] { null, "", "café.jpg", "images/cafe.jpg" }, path => Assert.Null(compiled.Find(path)));
    }

    [Fact]
    public void A_project_without_images_has_an_empty_class() => Assert.Empty(new Compiled([]).All());

    [Fact]
    public void Design_time_has_the_same_members_and_docs()
    {
        ManifestEntry[] entries = [Asset("a<&>.jpg", "Avatar").Entry(), .. Entries("b.jpg", "b.png", "c/d.gif")];

        var (built, designed) = (new Compiled(entries), new Compiled(entries.Select(entry => entry with { Result = null })));

        Assert.Equal(built.Docs.ToString(), designed.Docs.ToString());
        Assert.Contains(designed.Docs.Descendants("summary"), summary => summary.Value == "a<&>.jpg, 4000 × 2000, 2.5 MB.");
    }

    [Fact]
    public void Two_thousand_images_with_more_text_than_the_string_heap_holds_compile()
    {
        var entries = Enumerable.Range(0, 2000)
            .Select(i => (Asset($"f{i % 20}/p{i}.jpg") with { Exif = new() { Description = i + new string('x', 4500) } }).Entry());

        var compiled = new Compiled(entries);

        Assert.StartsWith("1999x", compiled.Find("f19/p1999.jpg").Exif.Description);
        Assert.Equal(30_000, compiled.All().Sum(image => image.Variants.Count));
    }

    [Fact]
    public void No_output_depends_on_the_locale()
    {
        AssetResult[] assets =
            [Asset("images/title.jpg", "icon") with { Main = Rendition(null) with { Focus = new(0.125, 0.5), DisplayWidth = 300 } }];
        var invariant = WriteAll(CultureInfo.InvariantCulture);

        Assert.Equal(invariant, WriteAll(new CultureInfo("tr-TR")));

        string WriteAll(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            return CSharpManifest.Write(assets.Select(Results.Entry), SiteOptions) + JsonManifest.Write(assets, SiteOptions)
                + Stylesheet.Write(assets, "a.css")
                + HtmlReport.Write(assets, _ => "", _ => null) + MarkdownSummary.Write(assets);
        }
    }
}
