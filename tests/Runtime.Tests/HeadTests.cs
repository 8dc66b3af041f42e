using Bunit;
using Microsoft.Extensions.DependencyInjection;

namespace AssetPipeline.Tests;

public class HeadTests : BunitContext
{
    private static readonly ImageAsset Logo = Sample.Image("logo", [400], alt: "A & B", presets: new()
    {
        ["Favicon"] = Sample.Image("f", [48], 1, formats: [ImageFormat.Ico]),
        ["Icon192"] = Sample.Image("i", [192], 1, formats: [ImageFormat.Png]),
        ["AppleTouchIcon"] = Sample.Image("a", [180], 1, formats: [ImageFormat.Png]),
        ["OpenGraph"] = Sample.Image("og", [1200], formats: [ImageFormat.Jpeg]),
    });

    [Fact]
    public void Icons_get_their_links() => Render<IconLinks>(p => p.Add(c => c.Image, Logo)).MarkupMatches("""
        <link rel="icon" type="image/x-icon" sizes="48x48" href="/f-48.ico">
        <link rel="icon" type="image/png" sizes="192x192" href="/i-192.png">
        <link rel="apple-touch-icon" type="image/png" sizes="180x180" href="/a-180.png">
        """);

    [Fact]
    public void A_vector_is_the_last_icon_and_needs_no_others()
    {
        const string Vector = """<link rel="icon" type="image/svg+xml" sizes="any" href="/v-24.svg">""";
        static ImageAsset With(Dictionary<string, ImageAsset> presets) => Sample.Image("v", [24], 1, formats: [ImageFormat.Svg], presets: presets);

        Render<IconLinks>(p => p.Add(c => c.Image, With([]))).MarkupMatches(Vector);
        Render<IconLinks>(p => p.Add(c => c.Image, With(new(Logo.Presets)))).MarkupMatches($"""
            <link rel="icon" type="image/x-icon" sizes="48x48" href="/f-48.ico">
            <link rel="icon" type="image/png" sizes="192x192" href="/i-192.png">
            {Vector}
            <link rel="apple-touch-icon" type="image/png" sizes="180x180" href="/a-180.png">
            """);
    }

    [Theory]
    [InlineData(null, "http://localhost/")]
    [InlineData("/files", "http://localhost/files/")]
    [InlineData("//cdn.example/", "http://cdn.example/")]
    [InlineData("https://cdn.example", "https://cdn.example/")]
    public void A_social_card_has_an_absolute_url(string? baseUrl, string expected)
    {
        Services.Configure<PictureOptions>(options => options.BaseUrl = baseUrl);

        Render<OpenGraphImage>(p => p.Add(c => c.Image, Logo)).MarkupMatches($"""
            <meta property="og:image" content="{expected}og-1200.jpeg"><meta property="og:image:type" content="image/jpeg">
            <meta property="og:image:width" content="1200"><meta property="og:image:height" content="600">
            <meta property="og:image:alt" content="A &amp; B"><meta name="twitter:card" content="summary_large_image">
            """);
    }

    [Fact]
    public void Any_preset_can_be_the_card()
    {
        var presets = new Dictionary<string, ImageAsset>();
        presets["Share"] = new() { PresetName = "Share", Presets = presets, Variants = Sample.Image("share", [900]).Variants };

        var named = Render<OpenGraphImage>(p => p.Add(c => c.Image, Logo).Add(c => c.Preset, "Icon192"));
        var passed = Render<OpenGraphImage>(p => p.Add(c => c.Image, presets["Share"]));

        Assert.Equal(["http://localhost/i-192.png", "image/png", "192"], named.FindAll("meta").Take(3).Select(meta => meta.GetAttribute("content")));
        Assert.Equal("http://localhost/share-900.jpeg", passed.Find("meta").GetAttribute("content"));
    }

    [Fact]
    public void An_image_without_the_presets_names_the_setting()
    {
        var icons = Assert.Throws<InvalidOperationException>(() => Render<IconLinks>(p => p.Add(c => c.Image, Sample.Hero)));
        var card = Assert.Throws<InvalidOperationException>(() => Render<OpenGraphImage>(p => p.Add(c => c.Image, Sample.Hero)));

        Assert.Contains("Icons=\"true\"", icons.Message);
        Assert.Contains("Add OpenGraph to the Presets", card.Message);
    }
}
