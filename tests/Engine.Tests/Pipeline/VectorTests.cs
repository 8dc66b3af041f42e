using System.Text;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Svg.Minifying;
using AssetPipeline.Engine.Tests.Source;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class VectorTests
{
    private const string Namespace = "xmlns='http://www.w3.org/2000/svg'", Square = "<path d='M 10.0,10.0 L 50.50,10.0 L 50.50,40.0 Z'/>";

    private static readonly string[] Drawings =
    [
        $"\n  <g>\n    {Square}\n  </g>\n",
        "<text y='20'><tspan>a</tspan> <tspan>b</tspan>\n<a> <tspan>c</tspan></a></text>",
        "<text y='20' xml:space='preserve'>  <tspan>a</tspan>   <tspan>b</tspan></text>",
        "<foreignObject width='90' height='40'><p xmlns='http://www.w3.org/1999/xhtml'><b>a</b> <b>b</b></p></foreignObject>",
        $"<style>path[d^='M 10.0']{{fill:red}}</style>{Square}",
        $"<style>g:empty + path{{fill:red}}</style><g> </g>{Square}",
        $"<defs><g id='a'>{Square}</g></defs> <use xlink:href='#a'/>",
        $"<switch> <g systemLanguage='zz'/> {Square} </switch>",
        "<path d='M10 10 L50 10 L50 40, L10 40 Z'/><path d='M60 10 90 10 90 40 L 70'/><path d='M60 50 h20 v9 z 5 5'/>",
    ];

    [Fact]
    public void An_SVG_gets_one_stripped_variant_with_its_size_beside_raster_presets()
    {
        var source = Encoding.UTF8.GetBytes($"""
            <?xml version="1.0"?><!-- secret -->
            <svg {Namespace} xmlns:xlink='http://www.w3.org/1999/xlink' xmlns:e='urn:editor' e:file='secret' version='1.1' viewBox='0 0 96 64'>
              <metadata>secret</metadata>
              {Square}
            </svg>
            """);
        using var site = new Site().Add("a.svg", source, "Formats=Svg|Presets=Thumbnail|Widths=10;20|Quality=50").Add("b.svgz", Deflater.Gzip(source), "Formats=svg");

        var assets = site.Succeed().Assets;

        Assert.All(assets.Select(asset => Assert.Single(asset.Main.Variants)), variant =>
        {
            Assert.Matches(@"^_images/[ab]-96\.\w{12}\.svg$", variant.File.Path);
            Assert.Equal((96, 64, ImageFormat.Svg), (variant.Width, variant.Height, variant.Format));
            Assert.Equal($"<svg {Namespace} viewBox='0 0 96 64'><path d='M10 10 50.5 10 50.5 40Z'/></svg>", Encoding.UTF8.GetString(site.Served(variant.File.Path)));
        });
        Assert.Equal(ImageFormat.WebP, assets[0].Presets[0].Variants[0].Format);
    }

    [Fact]
    public void Chromium_draws_the_variant_as_it_draws_the_source()
    {
        var random = new Random(1);
        var sources = Drawings.Concat(Enumerable.Range(0, 60).Select(_ => $"<path stroke='red' d='{RandomPath(random)}'/>"))
            .Select(content => Svg(content, $"{Namespace} xmlns:xlink='http://www.w3.org/1999/xlink' width='96' height='64'")).ToList();

        var variants = Variants([.. sources.Select(source => (source, ""))]);

        var drawn = Chromium.Render([.. sources.Concat(variants).Select(file => (file, "image/svg+xml"))]).Select(file => file.Pixels).ToList();
        Assert.All(drawn.Zip(drawn[sources.Count..]), pair =>
        {
            Assert.Contains(pair.First.Rgba, value => value > 0);
            Assert.Equal(pair.First.Rgba, pair.Second.Rgba);
        });
        Assert.All(sources.Zip(variants).Skip(Drawings.Length), pair => Assert.True(pair.Second.Length < pair.First.Length - 60));
    }

    [Fact]
    public void A_box_sets_the_size_and_a_missing_namespace_is_added()
    {
        var plain = Svg(Square, $"{Namespace} width='96' height='64'");
        var doubled = Svg($"<g transform='scale(2)'>{Square}</g>", $"{Namespace} width='192' height='128'");

        var variants = Variants([(plain, "Width=192|Densities=1;2"), (Svg(Square, "width='96' height='64'"), "")]);

        var drawn = Chromium.Render([.. variants.Concat([doubled, plain]).Select(file => (file, "image/svg+xml"))]).ToList();
        drawn[0].Pixels.AssertMatches(drawn[2].Pixels);
        drawn[1].Pixels.AssertMatches(drawn[3].Pixels);
    }

    [Fact]
    public void The_size_is_the_one_that_Chromium_finds()
    {
        string[] sizes =
        [
            "width='1em' height='1em'", "height='2em'", "width='2em' height='2em' font-size='20'", "width='1in' height='36pt'", "width='90'",
        ];
        var sources = sizes.Select(size => Svg(Square, $"{Namespace} {size} viewBox='0 0 96 64'")).ToList();
        using var site = new Site();
        sources.Index().ToList().ForEach(source => site.Add($"{source.Index}.svg", source.Item, "Formats=Svg"));

        var variants = site.Succeed().Assets.Select(asset => asset.Main.Variants[0]);

        var drawn = Chromium.Render([.. sources.Select(file => (file, "image/svg+xml"))]);
        Assert.Equal(drawn.Select(file => (file.Pixels.Width, file.Pixels.Height)).ToList(), variants.Select(variant => (variant.Width, variant.Height)));
    }

    [Theory]
    [InlineData("M 0.50,0.0 L -0.25 , 100 L 1.0 0.5 0.5 0.05", "M.5 0-.25 100 1 .5.5.05")]
    [InlineData("m 1 2 m 3 4 l 5 6 L 7 8 z z", "m1 2m3 4 5 6L7 8zz")]
    [InlineData("M 1.5e10 0.5 a 1 1 0 011.0 0.5 ", "M1.5e10 .5a1 1 0 0 1 1 .5")]
    [InlineData("M 1 2 L 3", "M 1 2 L 3")]
    [InlineData("M 1. 2 L 3 4", "M 1. 2 L 3 4")]
    [InlineData("M , 1 2", "M , 1 2")]
    public void A_path_keeps_its_numbers_and_its_mistakes(string data, string expected) => Assert.Equal(expected, PathData.Shorten(data));

    [Theory]
    [InlineData("Operations=grayscale", "AP3042: Operations works on pixels")]
    [InlineData("WatermarkText=A", "Set WatermarkText=\"None\"")]
    [InlineData("AspectRatio=1:1", "AP3042: AspectRatio")]
    [InlineData("Width=9|Height=9|Fit=Cover", "Set Fit=\"Inside\"")]
    [InlineData("Formats=Svg;Png", "Keep Svg alone")]
    public void A_setting_that_needs_pixels_is_an_error(string settings, string words) =>
        Assert.Contains(words, Site.Refuse(Svg(Square, $"{Namespace} viewBox='0 0 9 9'"), $"Formats=Svg|{settings}").ToString());

    [Fact]
    public void A_raster_source_is_an_error() =>
        Assert.Contains("AP3041: Formats is Svg, and the file is a PNG", Site.Refuse(Grid.Of(8, 8, 0, 0, 0).Save(), "Formats=Svg|onError=Warn").ToString());

    [Fact]
    public void Only_what_a_browser_would_miss_too_gets_a_warning()
    {
        var source = Svg("<text>東</text><set/><image href='other.png'/>", $"{Namespace} viewBox='0 0 9 9'");
        using var site = new Site().Add("a.svg", source, "Formats=Svg");

        Assert.Equal(["AP2032"], site.Build().Diagnostics.Select(problem => problem.Code));
    }

    private static byte[] Svg(string content, string attributes) => Encoding.UTF8.GetBytes($"<svg {attributes}>{content}</svg>");

    private static List<byte[]> Variants(List<(byte[] Source, string Settings)> images)
    {
        using var site = new Site();
        images.Index().ToList().ForEach(image => site.Add($"{image.Index:000}.svg", image.Item.Source, $"Formats=Svg|{image.Item.Settings}"));
        return [.. site.Succeed().Assets.Select(asset => site.Served(asset.Main.Variants.Single().File.Path))];
    }

    private static string RandomPath(Random random)
    {
        string[] numbers = ["0", "0.0", "10", "20.00", "0.50", "-0.250", "-7", ".75", "+3.5", "1.50e1", "30.010", "2E-1", "-0.0", "007", "40.125"];
        string[] commands = ["M2", "m2", "L2", "l2", "H1", "v1", "C6", "c6", "s4", "Q4", "t2", "A7", "a7", "z0"];
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Argument(string command, int index) => command[1] == '7' && index is 3 or 4 ? Pick("0", "1") : Pick(numbers);
        var steps = Enumerable.Range(0, 25).Select(_ => Pick(commands)).Select(command =>
            $"{command[0]} {string.Join(Pick(" ", ",", " , "), Enumerable.Range(0, command[1] - '0').Select(index => Argument(command, index)))}");
        return $"M 30 30 {string.Join(' ', steps)}";
    }
}
