namespace AssetPipeline.Tool.Tests;

/// <summary>What goes wrong on Windows, brought about on any system. No shell stands between these tests and the command.</summary>
public class PlatformTests
{
    [Fact]
    public void Wildcards_are_expanded()
    {
        using var shell = new Shell().Add("a.jpg").Add(".b.jpg").Add("c.png").Add("x1/d.jpg").Add("x22/e.jpg");
        var result = shell.Run("convert *.jpg x?/*.jpg *.gif --quality 80");

        Assert.Equal(["a.webp", "x1/d.webp"], shell.Files.Where(file => file.EndsWith(".webp", StringComparison.Ordinal)));
        Assert.StartsWith("*.gif : error AP7002", result.Error);
    }

    [Fact]
    public void A_pipe_gets_utf8_whatever_the_code_page()
    {
        using var shell = new Shell().Add("写真.png");
        shell.Environment["LC_ALL"] = "en_US.ISO-8859-1";
        var start = shell.Start("convert", "写真.png", "無.png", "--quality", "80");
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        var result = Command.Run(start);

        Assert.Contains("写真.webp", result.Output);
        Assert.StartsWith("無.png : error", result.Error);
    }

    [Fact]
    public void Text_is_drawn_the_same_from_any_temporary_folder_and_leaves_nothing_there()
    {
        const string Convert = "convert a.png --formats png --quality 100 --watermark-text Studio --out web";
        using var folder = new TempFolder();
        using var plain = new Shell().Add("a.png");
        using var accented = new Shell().Add("a.png");
        accented.Environment["TMPDIR"] = accented.Environment["TMP"] = Directory.CreateDirectory(folder["José & Co"]).FullName;
        plain.Run(Convert).AssertSuccess();
        accented.Run(Convert).AssertSuccess();

        Assert.Equal(plain.Read("web/a.png"), accented.Read("web/a.png"));
        Assert.Empty(Directory.GetDirectories(folder["José & Co"]));
    }

    [Fact]
    public void Text_without_its_font_is_an_error_and_other_work_goes_on()
    {
        using var shell = new Shell().Add("a.png");
        shell.Environment["TMPDIR"] = shell.Environment["TMP"] = shell.Folder["a.png"];
        shell.Folder.Write("text.svg", "<svg width='30' height='20'><text y='15'>Hi</text></svg>"u8.ToArray());
        shell.Folder.Write("shape.svg", "<svg width='30' height='20'><circle r='9'/></svg>"u8.ToArray());

        Assert.StartsWith("text.svg : error AP3030", shell.Run("convert text.svg shape.svg --quality 80").Error);
        Assert.Contains("shape.webp", shell.Files);
        Assert.StartsWith("a.png : error AP3030", shell.Run("convert a.png --quality 80 --watermark-text A").Error);
    }
}
