using System.Text;
using AssetPipeline.Engine.Codecs.Svg;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>A drawing comes out as Chromium draws it, or with a warning.</summary>
public sealed class SvgDrawingTests
{
    private const string Box = "width='48' height='32'", Rect = $"<rect {Box}/>";

    private static readonly Bitmap Gradient = Bitmap.Draw(48, 32, (x, y) => (40 + (4 * x), 30 + (6 * y), 90, 255));

    private static readonly string[] Colors =
    [
        "oklch(0.63 0.2 30)", "OKLCH(70% 40% 0.6turn / 50%)", "oklch(0.7 0.35 150deg)", "oklch(.5 0 none)", "oklab(0.6 -0.1 25%)",
        "lab(50 40 -30)", "lab(5% 10% 0)", "lch(60 50 2rad)", "color(srgb 0.1 50% 1)", "color(srgb-linear 0.1 0.5 1)",
        "color(display-p3 0.9 0.4 0.2 / 0.8)", "hsl(120 50 40)", "hsl(120deg 50% 40% / 25%)", "hsl(120, 50%, 40%)", "hwb(200 10 20)",
        "light-dark(oklch(0.5 0.1 250), red)", "Canvas", "var(--none, var(--other, teal))",
    ];

    private static readonly Dictionary<string, Func<string>> Drawings = new(Colors.Select(color =>
        KeyValuePair.Create<string, Func<string>>(color, () => Svg($"<rect {Box} fill='{color}'/>"))))
    {
        ["variable"] = () => Styled(":root{--bg:#06f} rect{fill:var(--bg)}"),
        ["variable over its fallback"] = () => Styled("svg{--bg:#06f} rect{fill:var(--bg,red)}"),
        ["variables in variables"] = () => Styled(":root,:host{--h:250;--a:oklch(.6 .1 var(--h));--b:var(--a)} rect{fill:var(--b)!important}"),
        ["variable in an attribute"] = () => Svg($"<rect {Box} fill='var(--a)' style='opacity:var(--o)'/>", "style='--a:green;--o:.5'"),
        ["variable with no value"] = () => Svg($"<g fill='teal' opacity='.5'><rect {Box} fill='red' style='fill:var(--a);opacity:var(--b)'/></g>"),
        ["variable in a gradient"] = () => Svg(
            $"<linearGradient id='g'><stop stop-color='var(--a)'/><stop offset='1' stop-color='hsl(40 50 50)'/></linearGradient><rect {Box} fill='url(#g)'/>",
            "style='--a:navy'"),
        ["dark mode"] = () => Styled(":root{--a:teal} @media (prefers-color-scheme: dark){:root{--a:red}} rect{fill:var(--a)}"),
        ["light mode"] = () => Styled("@media screen and (prefers-color-scheme:light){rect{fill:teal}}"),
        ["print sheet"] = () => Svg($"<style media='print'>rect{{fill:red}}</style>{Rect}"),
        ["hover"] = () => Styled("rect:hover,rect{FILL:teal} rect:hover{fill:color-mix(in srgb,red,blue)}"),
        ["odd syntax"] = () => Styled("<![CDATA[<!-- @charset 'a;'; /* } */ a[b='}']{c:'{'} rect{;fill:/**/teal;;} --> ; rect{fill:red}]]>"),
        ["imported sheet"] = () => Styled($"@import url({Url("text/css", "rect{fill:lab(50 9 9)}"u8.ToArray())});"),
        ["linked sheet"] = () => $"<?xml-stylesheet type='text/css' href='{Url("text/css", "rect{fill:lab(50 9 9)}"u8.ToArray())}'?>{Svg(Rect)}",
        ["background"] = () => Svg("<rect width='24' height='32' fill='#f008'/>", "style='background-color:light-dark(#0cf,#000)'"),
        ["no background"] = () => Svg("<rect width='24' height='32'/>", "style='background:transparent;color-scheme:light dark'"),
        ["language"] = () => Svg($"<switch><rect {Box} systemLanguage='de'/><rect {Box} systemLanguage='en-US,en' fill='teal'/>{Rect}</switch>"),
        ["illustrator"] = () => Svg(
            $"<switch><foreignObject requiredExtensions='urn:editor' {Box}><a xmlns='urn:editor'/>x</foreignObject>{Rect}</switch>"),
        ["unseen"] = () => Svg(
            $"<title>测试</title><defs><text>测试</text></defs><g style='display: none'><image href='a.png'/><foreignObject>x</foreignObject></g>{Rect}"),
        ["webp"] = () => Holding("image/webp", Samples.Write(Gradient, MagickFormat.WebP)),
        ["gif"] = () => Holding("image/gif", Samples.Write(Gradient, MagickFormat.Gif)),
        ["animated gif"] = () => Holding("image/gif", Samples.Animation(MagickFormat.Gif, plays: 1, 48, 32)),
        ["avif"] = () => Holding("image/avif", Samples.Write(Gradient, MagickFormat.Avif)),
        ["bmp"] = () => Holding("image/bmp", Samples.Write(Gradient, MagickFormat.Bmp)),
        ["mislabelled jpeg"] = () => Holding("image/png", Samples.Write(Gradient, MagickFormat.Jpeg)),
        ["percent-encoded jpeg"] = () => Svg(
            $"<image {Box} href='data:image/jpeg,{string.Concat(Samples.Write(Gradient, MagickFormat.Jpeg).Select(value => $"%{value:X2}"))}'/>"),
        ["turned jpeg"] = () => Holding("image/jpeg", Samples.Write(Bitmap.Draw(32, 48, (x, y) => (6 * x, 4 * y, 90, 255)), MagickFormat.Jpeg, image =>
        {
            var exif = new ExifProfile();
            exif.SetValue(ExifTag.Orientation, (ushort)6);
            image.SetProfile(exif);
            image.Orientation = (Orientation)6;
        })),
        ["jpeg with a profile"] = () =>
            Holding("image/jpeg", Samples.Write(Gradient, MagickFormat.Jpeg, image => image.SetProfile(ColorProfiles.AdobeRGB1998))),
        ["nested"] = () => Holding("image/svg+xml", Encoding.UTF8.GetBytes(Svg(
            $"<image {Box} href='{Url("image/webp", Samples.Write(Gradient, MagickFormat.WebP))}'/><rect width='9' height='9' fill='lab(50 9 9)'/>"))),
    };

    private static readonly Lazy<Dictionary<string, Rendering>> InChromium = new(() =>
        Drawings.Keys.Zip(Chromium.Render([.. Drawings.Values.Select(svg => (Encoding.UTF8.GetBytes(svg()), "image/svg+xml"))]).ToList()).ToDictionary());

    public static TheoryData<string> Names => [.. Drawings.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void It_is_drawn_as_Chromium_draws_it(string name)
    {
        Outside.Program("chromium");
        var file = Encoding.UTF8.GetBytes(Drawings[name]());
        var (expected, drawn) = (InChromium.Value[name].Pixels, Sources.Decode(file));

        // Decoders of lossy formats spread colour between pixels in different ways.
        drawn.AssertMatches(expected, Drawings[name]().Contains("<image w") ? 10 : 2);
        Assert.InRange(drawn.Difference(expected).Mean, 0, 2);
        Assert.Empty(SvgReader.Differences(file));
        Sources.Decode(SvgStripper.Strip(file)).AssertMatches(drawn);
    }

    [Theory]
    [InlineData("<text>Hi 测试</text>", "AP2031", "'测'")]
    [InlineData("<defs><text id='t'><tspan>&#x1F600;</tspan></text></defs><use href='#t'/>", "AP2031", "😀")]
    [InlineData("<foreignObject><p xmlns='http://www.w3.org/1999/xhtml'>Hi</p></foreignObject>", "AP2030", "foreignObject")]
    [InlineData("<switch><foreignObject>Hi</foreignObject><text>Hi</text></switch>", "AP2030", "foreignObject")]
    [InlineData("<style>.a{--c:red} rect{fill:var(--c,blue)}</style>", "AP2030", "CSS variable")]
    [InlineData("<style>:root{--c:red} .a{--c:blue} rect{fill:var(--c)}</style>", "AP2030", "CSS variable")]
    [InlineData("<style>:root{--a:var(--b);--b:var(--a)} rect{fill:var(--a)}</style>", "AP2030", "CSS variable")]
    [InlineData("<rect fill='color-mix(in srgb, red, blue)'/>", "AP2030", "color-mix() in fill")]
    [InlineData("<rect fill='color(rec2020 1 0 0)'/>", "AP2030", "color() in fill")]
    [InlineData("<rect fill='rgb(from red b g r)'/>", "AP2030", "relative colour")]
    [InlineData("<linearGradient><stop stop-color='oklch(.5 .1 9)'/></linearGradient>", "AP2030", "Oklab")]
    [InlineData("<rect fill='LinkText'/>", "AP2030", "LinkText")]
    [InlineData("<rect style='stroke-width:calc(1px + 2px)'/>", "AP2030", "calc()")]
    [InlineData("<rect style='clip-path:circle(40%)'/>", "AP2030", "circle()")]
    [InlineData("<rect transform='scale(2)' transform-origin='center'/>", "AP2030", "transform-origin")]
    [InlineData("<text font-size='2rem'>a</text>", "AP2030", "rem")]
    [InlineData("<text x='1 9'>ab</text>", "AP2030", "each letter")]
    [InlineData("<text><textPath href='#a'>a</textPath></text>", "AP2030", "textPath")]
    [InlineData("<style>@media (min-width:9px){rect{fill:red}}</style>", "AP2030", "media query")]
    [InlineData("<style>@layer a{rect{fill:red}}</style>", "AP2030", "@layer")]
    [InlineData("<style>g{rect{fill:red}}</style>", "AP2030", "nested")]
    [InlineData("<style>:is(rect){fill:red}</style>", "AP2030", ":is()")]
    [InlineData("<style>@font-face{src:url(data:font/woff2;base64,AAAA)}</style><text>a</text>", "AP2030", "embedded font")]
    [InlineData("<rect><animate attributeName='x'/></rect>", "AP2030", "animation")]
    [InlineData("<image href='photo.jpg'/>", "AP2032", "another file")]
    [InlineData("<use href='icons.svg#a'/>", "AP2032", "another file")]
    [InlineData("<image href='data:image/png;base64,AAAA'/>", "AP2032", "damaged")]
    [InlineData("<image href='data:image/svg+xml,%3Csvg width=\"9\" height=\"9\"%3E%0A%0A%3Ctext%3E测%3C/text%3E%3C/svg%3E'/>", "AP2031", "'测'")]
    public void What_cannot_be_drawn_is_named_with_its_line(string content, string code, string cause)
    {
        var file = Encoding.UTF8.GetBytes(Svg($"\n{content}"));
        var warning = Assert.Single(SvgReader.Differences(file));

        Assert.Equal((code, true), (warning.Code, warning.IsWarning));
        Assert.Contains(cause, warning.Cause);
        Assert.Contains("line 2 ", warning.Cause);
        Assert.Equal(48, Sources.Decode(file).Width);
    }

    [Fact]
    public void A_damaged_picture_is_an_error_unless_it_is_hidden()
    {
        var jpeg = Samples.Write(Samples.Photo, MagickFormat.Jpeg);
        var image = $"<image {Box} href='{Url("image/jpeg", jpeg[..^200])}'/>";
        var file = Encoding.UTF8.GetBytes(Svg(image));
        var problem = SvgReader.Differences(file) is [var warning] ? warning : Sources.Refusal(file);

        Assert.Contains(problem.Code, new[] { "AP2032", "AP2033" });
        Assert.Equal(48, Sources.Decode(Encoding.UTF8.GetBytes(Svg($"<g display='none'>{image}</g>"))).Width);
    }

    [Fact]
    public void A_build_gives_the_warning_and_the_variants_also_from_the_cache()
    {
        using var site = new Pipeline.Site().Add("a.svg", Encoding.UTF8.GetBytes(Svg("<text>测</text>")), "Widths=48");
        var cold = site.Build();
        Directory.Delete(site.Folder["obj"], recursive: true);
        var warm = site.Build();

        Assert.Equal(0, warm.Encoded);
        Assert.All([cold, warm], result => Assert.Equal(("AP2031", true), (Assert.Single(result.Diagnostics).Code, result.Succeeded)));
    }

    [Fact]
    public void A_logo_is_checked_too()
    {
        using var folder = new TempFolder();
        folder.Write("logo.svg", Encoding.UTF8.GetBytes(Svg("<text>测</text>")));
        var settings = OptionValues.Defaults.With(WatermarkOptions.Image, new FileReference("logo.svg"));
        var warning = Assert.Single(DrawingWarnings.For(Sources.Open(Samples.All["png"]()), settings, new(folder.Root)));
        Assert.StartsWith("In 'logo.svg'", warning.Cause);
    }

    [Fact]
    public void Damaged_css_is_read_without_a_fault()
    {
        const string Marks = "(){}[];:,'\"\\/*!@%- ";
        var css = "@import url(data:text/css,a);@media screen{:root,a:not(b){--a:oklch(50% .1 9deg / 1)!important;--b:'a\\41'}}"
            + "svg{background:var(--a,red);fill:light-dark(hsl(1 2 3),color(srgb 1 1 1))}/*a*/";
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var damaged = css[..(seed % 3 == 0 ? random.Next(1, css.Length) : css.Length)].ToCharArray();
            Enumerable.Range(0, 3).ToList().ForEach(_ => damaged[random.Next(damaged.Length)] = Marks[random.Next(Marks.Length)]);
            var text = System.Security.SecurityElement.Escape(new string(damaged));
            var file = Encoding.UTF8.GetBytes(Svg($"<style>{text}</style><g style='{text}' fill='{text}'/>"));
            var fault = Record.Exception(() => (SvgReader.Differences(file), SvgStripper.Strip(file)));
            Assert.True(fault is null or InvalidDataException, $"Seed {seed}: {fault}");
        }
    }

    private static string Svg(string content, string attributes = "") =>
        $"<svg xmlns='http://www.w3.org/2000/svg' {Box} {attributes}>{content}</svg>";

    private static string Styled(string css) => Svg($"<style>{css}</style>{Rect}");

    private static string Holding(string type, byte[] picture) => Svg($"<image {Box} href='{Url(type, picture)}'/>");

    private static string Url(string type, byte[] bytes) => $"data:{type};base64,{Convert.ToBase64String(bytes)}";
}
