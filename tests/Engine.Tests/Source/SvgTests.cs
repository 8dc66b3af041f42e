using System.Text;
using AssetPipeline.Engine.Core;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class SvgTests
{
    [Theory]
    [InlineData("width='30' height='20'", 30, 20)]
    [InlineData("viewBox='0 0 30 20'", 30, 20)]
    [InlineData("width='100%' height='100%' viewBox='0 0 30 20'", 30, 20)]
    [InlineData("width='1in' height='36pt'", 96, 48)]
    public void The_size_is_in_css_pixels(string attributes, int width, int height)
    {
        var facts = Sources.Open(Svg("<rect width='5' height='5'/>", attributes)).Facts;
        Assert.Equal((width, height), (facts.Width, facts.Height));
    }

    [Fact]
    public void It_is_drawn_sharp_at_any_scale() => Sources.Decode(Encoding.UTF8.GetBytes(Samples.Svg), new(VectorScale: 10))
        .AssertMatches(Bitmap.Draw(300, 200, (x, _) => (255, 0, 0, x < 150 ? 255 : 0)));

    [Fact]
    public void The_pixel_limit_applies_at_the_scale_asked_for() =>
        Assert.Equal("AP2007", Assert.Throws<DiagnosticException>(() => Sources.Decode(Svg(""), new(VectorScale: 1000))).Diagnostic.Code);

    [Fact]
    public void Text_is_drawn_in_the_bundled_font_whatever_font_it_names()
    {
        Bitmap Text(string family) => Sources.Decode(Svg($"<text y='15' font-size='16' font-family='{family}'>Wil</text>"));
        Assert.Contains(Text("Inter").Rgba, value => value > 200);
        Text("Times New Roman, serif").AssertMatches(Text("Inter"));
    }

    [Fact]
    public void It_may_follow_a_long_prologue()
    {
        var prologue = "\uFEFF<?xml version='1.0'?>\n<!-- <html> -->\n<!DOCTYPE svg [ <!ENTITY a 'b'> ]>\n";
        Assert.True(Sources.Open(Encoding.UTF8.GetBytes(prologue + Samples.Svg)).IsVector);
    }

    [Fact]
    public void It_loads_data_urls_but_nothing_outside_its_own_file()
    {
        using var folder = new TempFolder();
        var png = Samples.Write(Samples.Photo, MagickFormat.Png);
        Assert.True(IsDrawn(Svg($"<image href='data:image/png;base64,{Convert.ToBase64String(png)}' width='30' height='20'/>")));

        var (picture, style) = (folder.Write("a.png", png), folder.Write("a.css", "rect { fill: red !important }"u8.ToArray()));
        var drawing = folder.Write("a.svg", Svg("<rect id='r' width='30' height='20'/>"));
        Func<string, string>[] addresses = [path => new Uri(path).AbsoluteUri, path => path, path => Path.GetRelativePath(".", path)];
        foreach (var address in addresses)
        {
            Assert.False(IsDrawn(Svg($"<image href='{address(picture)}' width='30' height='20'/>")));
            Assert.False(IsDrawn(Svg($"<use href='{address(drawing)}#r'/>")));
            Assert.False(IsDrawn(Svg($"<style>@import '{address(style)}';</style><rect width='30' height='20' fill='none'/>")));
            Assert.False(IsDrawn(Svg($"<include xmlns='http://www.w3.org/2001/XInclude' href='{address(drawing)}'><fallback/></include>")));
            Assert.False(IsDrawn([.. Encoding.UTF8.GetBytes($"<!DOCTYPE svg [<!ENTITY e SYSTEM '{address(drawing)}'>]>"), .. Svg("&e;")]));
        }
    }

    private static bool IsDrawn(byte[] svg)
    {
        try
        {
            return Sources.Decode(svg)[15, 10][3] > 0;
        }
        catch (DiagnosticException)
        {
            return false;
        }
    }

    private static byte[] Svg(string content, string attributes = "width='30' height='20'") =>
        Encoding.UTF8.GetBytes($"<svg xmlns='http://www.w3.org/2000/svg' {attributes}>{content}</svg>");
}
