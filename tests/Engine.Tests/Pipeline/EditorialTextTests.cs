using System.Text;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Tests.Metadata;

namespace AssetPipeline.Engine.Tests.Pipeline;

/// <summary>ExifTool writes every file here, as a photo editor would.</summary>
public class EditorialTextTests
{
    private const string Exposed = "Widths=32|Formats=Png|ExposeMetadata=Text";

    private static readonly byte[] Plain = Samples.Make(ImageFormat.Jpeg);

    [Fact]
    public void The_words_come_from_XMP_in_every_format_and_only_when_exposed()
    {
        ImageFormat[] formats = [ImageFormat.Jpeg, ImageFormat.Png, ImageFormat.WebP, ImageFormat.Avif, ImageFormat.Gif, ImageFormat.Tiff];
        var files = ExifTool.Write(
            formats.Select(format => (Samples.Make(format), format)), "-XMP:AltTextAccessibility-de=Düne", "-XMP:AltTextAccessibility=A dune",
            "-XMP:Description=Dawn, <b>& 砂丘", "-XMP:Credit=Farlight", "-XMP:Creator=Not the credit");
        using var site = new Site().Add("hidden.jpg", files[0], "Widths=32|ExposeMetadata=Camera");
        Array.ForEach(formats, format => site.Add($"a.{format}", files[Array.IndexOf(formats, format)], Exposed));

        var assets = site.Succeed().Assets;

        Assert.Equal([.. formats.Select(_ => ("A dune", "Dawn, <b>& 砂丘", "Farlight")), (null, null, null)], assets.Select(WordsOf));
    }

    [Theory]
    [InlineData("-IPTC:Caption-Abstract=Café|-IPTC:Credit=Agency|-IPTC:By-line=One", "Café", "Agency")]
    [InlineData("-IPTC:By-line=One|-IPTC:By-line=Two", null, "One, Two")]
    [InlineData("-IPTC:Caption-Abstract=Old|-XMP:Description=New|-XMP:Creator=One", "New", "One")]
    [InlineData("-EXIF:ImageDescription=DIGITAL CAMERA|-EXIF:Artist=Owner", null, null)]
    public void IPTC_comes_second_and_what_a_camera_wrote_does_not_count(string tags, string? caption, string? credit)
    {
        using var site = new Site().Add("a.jpg", ExifTool.Write([(Plain, ImageFormat.Jpeg)], tags.Split('|'))[0], Exposed);

        Assert.Equal((null, caption, credit), WordsOf(site.Succeed().Assets[0]));
    }

    [Fact]
    public void The_item_wins_even_with_nothing_and_presets_follow()
    {
        var file = ExifTool.Write([(Plain, ImageFormat.Jpeg)], "-XMP:AltTextAccessibility=A", "-XMP:Description=B", "-XMP:Credit=C")[0];
        using var site = new Site().Add("a.jpg", file, $"{Exposed}|Caption=Mine|Presets=Plain;Worded")
            .Add("b.jpg", file, $"{Exposed}|Alt=|Caption=|Credit=Me|Presets=Plain");
        (site.Presets["Plain"], site.Presets["Worded"]) = ("Widths=16", "Widths=16|Alt=Own");

        var assets = site.Succeed().Assets;

        Assert.Equal([("A", "Mine", "C"), ("", null, "Me")], assets.Select(WordsOf));
        Assert.Equal(["A", "Own", ""], assets.SelectMany(asset => asset.Presets).Select(preset => preset.Alt));
    }

    [Fact]
    public void Side_files_are_noticed_as_they_come_change_and_go_with_nothing_encoded()
    {
        var file = ExifTool.Write([(Plain, ImageFormat.Jpeg)], "-XMP:Description=Inside", "-XMP:Credit=C")[0];
        using var site = new Site().Add("a.b.jpg", file, Exposed).Add("other.jpg", Plain, Exposed);
        site.Succeed();

        site.Write("wwwroot/a.b.xmp", SideFile("-XMP:Description=Adobe", "-XMP:AltTextAccessibility=A"));
        AssertWords(("A", "Adobe", "C"));
        site.Write("wwwroot/a.b.jpg.XMP", SideFile("-XMP:Description=First"));
        AssertWords(("A", "First", "C"));
        site.Write("wwwroot/a.b.jpg.XMP", SideFile("-XMP:Description=Later"));
        AssertWords(("A", "Later", "C"));
        File.Delete(site.Folder["wwwroot/a.b.jpg.XMP"]);
        File.Delete(site.Folder["wwwroot/a.b.xmp"]);
        AssertWords((null, "Inside", "C"));

        void AssertWords((string, string, string) expected)
        {
            var result = site.Succeed();
            Assert.Equal((expected, 1, 0), (WordsOf(result.Assets[0]), site.Opened, result.Encoded));
        }
    }

    [Fact]
    public void A_damaged_side_file_gets_a_warning()
    {
        var whole = Encoding.UTF8.GetString(SideFile("-XMP:Description=Kept", "-XMP:Credit=Lost"));
        using var site = new Site().Add("a.jpg", Plain, Exposed);
        site.Write("wwwroot/a.xmp", Encoding.UTF8.GetBytes(whole[..whole.IndexOf("Lost", StringComparison.Ordinal)]));

        var result = site.Build();

        Assert.Matches("warning AP4010: The side file 'a.xmp'", Assert.Single(result.Diagnostics).ToString());
        Assert.Equal((null, "Kept", null), WordsOf(result.Assets[0]));
    }

    private static (string Alt, string Caption, string Credit) WordsOf(AssetResult asset) => (asset.Main.Alt, asset.Caption, asset.Credit);

    private static byte[] SideFile(params string[] tags)
    {
        using var folder = new TempFolder();
        Command.Run(Outside.Program("exiftool"), [.. tags, folder["a.xmp"]]).AssertSuccess();
        return File.ReadAllBytes(folder["a.xmp"]);
    }
}
