using System.IO.Compression;
using System.Text;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class SvgStrippingTests
{
    public const string Edited = $"""
        <?xml version="1.0"?><!-- {Secret} --><?xpacket {Secret}?><!DOCTYPE svg [<!-- {Secret} --><!ENTITY ns "http://www.w3.org/2000/svg">]>
        <svg xmlns="&ns;" xmlns:x="http://www.w3.org/1999/xlink" xmlns:ink="urn:editor" ink:docname="{Secret}" content="{Secret}"
           width="8" height='8'><title>Zoë &amp; à</title><metadata><a><b/>{Secret}</a></metadata><ink:view><g>{Secret}</g></ink:view><pgf xmlns="urn:a">{Secret}</pgf>
        <style><![CDATA[ a > b <!-- ]]></style><use x:href="#a" xml:space="preserve" ink:label="a > {Secret}" /></svg>{Secret}
        """;

    private const string Cleaned = """
        <?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" width="8" height='8'><title>Zoë &amp; à</title>
        <style><![CDATA[ a > b <!-- ]]></style><use x:href="#a" xml:space="preserve"/></svg>
        """;

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Removes_comments_metadata_and_editors_data(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Cleaned, Encoding.UTF8.GetString(Strip(encoding.GetBytes("\uFEFF" + Edited))));
    }

    [Theory]
    [InlineData("ISO-8859-1")]
    [InlineData("windows-1252")]
    public void Reads_the_encoding_that_the_file_names(string name) => Assert.EndsWith(
        "<svg>é€</svg>", Encoding.UTF8.GetString(Strip(Bytes($"<?xml version='1.0' encoding='{name}'?><svg>é\u0080</svg>"))));

    [Theory]
    [InlineData("<svg a='\"&#39;&#10;&#9;&lt;&amp;>' b=\"'\">]]&gt;&#13;&lt;&amp;></svg>")]
    [InlineData("<s:svg xmlns:s='http://www.w3.org/2000/svg'><s:text> a <s:tspan/> </s:text></s:svg>")]
    [InlineData("<?xml-stylesheet href='a.css'?><svg><style>@font-face{src:url(data:font/woff2;base64,A)}</style></svg>")]
    [InlineData("<svg aria-label='Data: a, b'><script>a = 'data:image/png;base64,' + b</script></svg>")]
    public void Leaves_the_rest_as_it_is_written(string svg) => Assert.Equal(svg, Encoding.UTF8.GetString(Strip(Bytes(svg))));

    [Theory]
    [InlineData("<image href='data:image/jpeg;base64,{0}'/>", "plain")]
    [InlineData("<image href='data:image/jpeg;base64,{0}'/>", "%2B")]
    [InlineData("<image href='data:image/jpeg;base64,{0}'/>", "&#x2B;")]
    [InlineData("<image href='data:image/jpeg;base64,{0}'/>", "&plus;")]
    [InlineData("<image href='data:image/jpeg;base64,{0}'/>", "&#37;2b")]
    [InlineData("<image href='data:image/jpeg,{0}'/>", "percent")]
    [InlineData("<image href=' D&#65;&#10;TA:;a=b; BASE64 ,{0}#x'/>", "plain")]
    [InlineData("<g style='cursor:url(data:image/jpeg;base64,{0})'/>", "%2B")]
    [InlineData("<g style='cursor:URL( &quot;data:image/jpeg,{0}&quot; )'/>", "percent")]
    [InlineData("<g cursor='url(data:image/jpeg,{0})'/>", "percent")]
    [InlineData("<style>g{{cursor:u\\72l(d\\61ta:image/jpeg;base64,{0})}}</style>", "\\2b ")]
    [InlineData("<style>g{{cursor:url('da<!-- -->ta:<![CDATA[image/jpeg;base64,{0}]]>')}}</style>", "\\+")]
    [InlineData("<style>/* data:image/jpeg;base64,{0} */</style>", "plain")]
    [InlineData("<script>a = \"data:image/jpeg;base64,{0}\"</script>", "%2B")]
    [InlineData("<script>a = \"data:image/jpeg,{0}\"</script>", "percent")]
    [InlineData("<script>a = 'data:image/jpeg,{0}';</script>", "percent")]
    public void A_position_is_found_and_removed_however_its_picture_is_spelled(string template, string plus)
    {
        var base64 = Convert.ToBase64String(Located);
        Assert.Contains('+', base64[..200]);
        var payload = plus switch
        {
            "percent" => string.Concat(Located.Select(value => $"%{value:X2}")),
            "plain" => base64,
            _ => base64.Replace("+", plus),
        };
        var content = string.Format(null, template, payload);
        var svg = Bytes($"{(plus == "&plus;" ? "<!DOCTYPE svg [<!ENTITY plus '+'>]>" : "")}<svg>{content}</svg>");
        var nested = Bytes($"<svg><image href='data:image/svg+xml,{Uri.EscapeDataString(Encoding.UTF8.GetString(svg))}'/></svg>");

        Assert.Equal((true, true), (HasLocation(svg), HasLocation(nested)));
        Assert.Equal((false, false), (HasLocation(Strip(svg)), HasLocation(Strip(nested))));
        Assert.Contains(Convert.ToBase64String(Make(ImageFormat.Jpeg)), Encoding.UTF8.GetString(Strip(svg)));
    }

    [Theory]
    [InlineData("<svg><!-- <image href='{0}'/> --></svg>")]
    [InlineData("<svg><image href='{0}'></svg>")]
    public void A_position_is_found_where_nothing_is_drawn(string template) =>
        Assert.True(HasLocation(Bytes(string.Format(null, template, $"data:image/jpeg;base64,{Convert.ToBase64String(Located)}"))));

    [Fact]
    public void An_embedded_pictures_tags_are_not_the_drawings_own()
    {
        var svg = Bytes($"<svg><image href='data:image/jpeg;base64,{Convert.ToBase64String(Located)}'/></svg>");
        Assert.True(MetadataReader.Read(svg, ImageFormat.Svg).Select(MetadataGroups.Gps, []).IsEmpty);
    }

    [Theory]
    [InlineData("<image href='data:image/jpeg;base64,/9j/*AAA'/>", "base64")]
    [InlineData("<style>g{cursor:url(data:image/jpeg;base64,/9j/4%ZZ)}</style>", "base64")]
    [InlineData("<image href='data:image/jxl,%00%00%00%0CJXL%20Exif'/>", "format that we do not read")]
    [InlineData("<image href='data:image/svg+xml,%3Csvg%3E'/>", "not well-formed")]
    public void Refuses_what_it_cannot_decode(string content, string cause)
    {
        var refusal = Assert.Throws<DiagnosticException>(() => Strip(Bytes($"<svg>{content}</svg>"))).Diagnostic;
        Assert.Equal("AP4001", refusal.Code);
        Assert.Contains(cause, refusal.Cause);
    }

    [Fact]
    public void Keeps_a_compressed_file_compressed()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Edited));
        }

        using var reader = new StreamReader(new GZipStream(new MemoryStream(Strip(packed.ToArray())), CompressionMode.Decompress));
        Assert.Equal(Cleaned, reader.ReadToEnd());
    }

    [Fact]
    public void Strips_embedded_pictures()
    {
        static string Svg(string type, byte[] picture, string lineEnd = "") =>
            "<svg xmlns='http://www.w3.org/2000/svg' width='48' height='32'>"
            + $"<image href='data:{type};base64,"
            + Convert.ToBase64String(picture, Base64FormattingOptions.InsertLineBreaks).Replace("\r\n", lineEnd) + "'/></svg>";

        var (_, clean, dirty) = Payloads.All["Jpeg EXIF"];
        Assert.Equal(Bytes(Svg("image/png", clean)), Strip(Bytes(Svg("image/png", dirty, "&#10;"))));
        Assert.Equal(
            Bytes(Svg("image/svg+xml", Bytes(Svg("image/jpeg", clean)))),
            Strip(Bytes(Svg("image/svg+xml", Bytes(Svg("image/jpeg", dirty, "\n"))))));
    }

    /// <summary>The comment puts plus signs into the base64 ahead of the position.</summary>
    private static byte[] Located { get; } = JpegWith(
        Segment(0xFE, 0xFB, 0xEF, 0xBE, 0xFB, 0xEF, 0xBE),
        Xmp("xmlns:exif='http://ns.adobe.com/exif/1.0/' exif:GPSLatitude='48,51.0N' exif:GPSLongitude='2,21.0E'"));

    private static bool HasLocation(byte[] file) => MetadataReader.Read(file, ImageFormat.Svg).HasLocation;

    private static byte[] Strip(byte[] file) => MetadataStripper.Strip(file, ImageFormat.Svg, OutputMetadata.None);
}
