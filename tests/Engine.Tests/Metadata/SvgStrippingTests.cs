using System.IO.Compression;
using System.Text;
using AssetPipeline.Engine.Codecs;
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
        <?xml version="1.0"?><!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
        <svg xmlns="&ns;" xmlns:x="http://www.w3.org/1999/xlink" width="8" height='8'><title>Zoë &amp; à</title>
        <style><![CDATA[ a > b <!-- ]]></style><use x:href="#a" xml:space="preserve"/></svg>
        """;

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Removes_comments_metadata_and_editors_data(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal("\uFEFF" + Cleaned, encoding.GetString(Strip(encoding.GetBytes("\uFEFF" + Edited))));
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

    private static byte[] Strip(byte[] file) => MetadataStripper.Strip(file, ImageFormat.Svg, OutputMetadata.None);
}
