using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using AssetPipeline.Engine.Codecs.Svg;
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

    [Fact]
    public void A_doctype_opens_no_address_and_no_file()
    {
        using var folder = new TempFolder();
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var (url, file) = ($"http://{server.LocalEndpoint}/a", new Uri(folder.Write("a.txt", "private"u8.ToArray())));
        var doctype = $"<!DOCTYPE svg SYSTEM '{url}' [<!ENTITY a SYSTEM '{url}'><!ENTITY b SYSTEM '{file}'><!ENTITY % c SYSTEM '{url}'>%c;]>";
        byte[] svg = [.. Encoding.UTF8.GetBytes(doctype), .. Svg("<desc>&a;&b;</desc><rect width='30' height='20'/>")];

        Assert.True(IsDrawn(svg));
        Assert.DoesNotContain("private", Encoding.UTF8.GetString(SvgStripper.Strip(svg)));
        Assert.False(server.Pending());
    }

    [Theory]
    [InlineData("entities")]
    [InlineData("default attributes")]
    [InlineData("depth")]
    public void A_small_file_cannot_grow_without_bound(string kind)
    {
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
        var entities = string.Concat(Enumerable.Range(1, 9).Select(level => $"<!ENTITY e{level} '{Times(10, $"&e{level - 1};")}'>"));
        var (subset, content) = kind switch
        {
            "entities" => ($"<!ENTITY e0 '{Times(999, "a")}'>{entities}", "<desc>&e9;</desc>"),
            "default attributes" => ($"<!ATTLIST g id CDATA '{Times(50_000, "a")}'>", Times(50_000, "<g/>")),
            _ => ("", Times(100_000, "<g>") + Times(100_000, "</g>")),
        };
        Assert.Equal("AP2009", Sources.Refusal([.. Encoding.UTF8.GetBytes($"<!DOCTYPE svg [{subset}]>"), .. Svg(content)]).Code);
    }

    [Fact]
    public void Bad_xml_is_named_by_its_line()
    {
        var refusal = Sources.Refusal(Svg("\n\n<g></a>"));
        Assert.Equal("AP2006", refusal.Code);
        Assert.Contains("Line 3", refusal.Cause);
    }

    [Fact]
    public void It_may_be_compressed_or_in_utf16()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Samples.Svg));
        }

        var expected = Bitmap.Draw(30, 20, (x, _) => (255, 0, 0, x < 15 ? 255 : 0));
        Sources.Decode(packed.ToArray()).AssertMatches(expected);
        Sources.Decode(Encoding.Unicode.GetBytes("\uFEFF" + Samples.Svg)).AssertMatches(expected);
    }

    [Fact]
    public void It_may_be_over_ten_megabytes() =>
        Assert.True(IsDrawn(Svg($"<path d='M0 0H30V20H0{new string(' ', 11_000_000)}Z'/>")));

    [Fact]
    public void An_embedded_picture_is_held_to_the_pixel_limit()
    {
        var png = Samples.Write(Bitmap.Draw(200, 200, (_, _) => (0, 0, 0, 255)), MagickFormat.Png);
        var source = Sources.Open(Svg($"<image href='data:image/png;base64,{Convert.ToBase64String(png)}'/>"), limit: 1000);
        var refusal = Assert.Throws<DiagnosticException>(() => source.Decode(new())).Diagnostic;
        Assert.Equal("AP2033", refusal.Code);
        Assert.Contains("200x200", refusal.Cause);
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
