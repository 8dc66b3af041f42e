using NetVips;

namespace AssetPipeline.Tool.Tests;

public class ConvertTests
{
    [Fact]
    public void A_folder_becomes_full_size_WebP_and_a_second_run_skips_what_is_current()
    {
        using var shell = new Shell().Add("in/a.jpg").Add("in/a.png", 2).Add("in/wide.jpg", width: 2000).Add("in/own.webp").Add("in/deep/c.png");
        var first = shell.Run("convert in --quality 80").AssertSuccess();

        Assert.Equal(["in/a.jpg", "in/a.jpg.webp", "in/a.png", "in/a.png.webp", "in/deep/c.png", "in/own.webp", "in/wide.jpg", "in/wide.webp"], shell.Files);
        Assert.Equal(2000, Image.WebploadBuffer(shell.Read("in/wide.webp")).Width);
        Assert.Matches(@"3 converted, 0 current, 1 skipped, 0 failed\. .* saved\.", first.Output);
        Assert.Equal(("", false), (first.Error, first.Output.Contains('\e')));

        shell.Add("in/a.png", 3);
        var second = shell.Json("convert in -r --quality 80");
        Assert.Equal(["current", "converted", "converted", "skipped", "current"], second["files"].AsArray().Select(file => (string)file["status"]));
        Assert.Equal(shell.Read("in/a.png.webp").Length, (int)second["files"][1]["outputs"][0]["bytes"]);
    }

    [Fact]
    public void Options_come_from_the_table_and_a_dry_run_names_the_same_files()
    {
        using var shell = new Shell().Add("in/deep/a.png");
        const string Convert = "convert in -r --out web --widths 32,640 --formats avif,jpg --jpeg-progressive false --watermark-text A --effort fast";
        var planned = shell.Json($"{Convert} --dry-run")["files"][0]["outputs"].AsArray().Select(output => ((string)output["path"]).Replace('\\', '/')).Order().ToList();
        Assert.Equal(["in/deep/a.png"], shell.Files);

        shell.Run(Convert).AssertSuccess();
        Assert.Equal(["web/deep/a-32.avif", "web/deep/a-32.jpg", "web/deep/a-64.avif", "web/deep/a-64.jpg"], planned);
        Assert.Equal(planned, shell.Files[1..]);
        Assert.Equal(0, Image.JpegloadBuffer(shell.Read("web/deep/a-64.jpg")).Get("jpeg-multiscan"));
    }

    [Fact]
    public void Asking_for_SVG_takes_a_folders_vectors_and_a_title_makes_only_the_card()
    {
        using var shell = new Shell().Add("in/a.png");
        shell.Folder.Write("in/b.svg", [.. """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"> <!-- A note. --> </svg>"""u8]);

        shell.Run("convert in --out web --formats svg --widths 10,20").AssertSuccess();
        shell.Run("convert in --out web --card-text Hello --effort fast").AssertSuccess();

        Assert.Equal(["web/a-opengraph.jpg", "web/b.svg"], shell.Files[2..]);
        Assert.Equal("""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"/>"""u8, shell.Read("web/b.svg"));
        AssertFails(shell.Run("convert in/b.svg --formats svg --force"), "AP7003");
    }

    [Fact]
    public void Only_force_replaces_a_file_of_the_user_and_nothing_replaces_a_source()
    {
        using var shell = new Shell().Add("a.jpg").Add("a.webp", 9);
        var (source, mine) = (shell.Read("a.jpg"), shell.Read("a.webp"));

        AssertFails(shell.Run("convert a.jpg"), "AP7004");
        AssertFails(shell.Run("convert a.jpg --formats jpg --force"), "AP7003");
        shell.Run("convert . --force").AssertSuccess();
        Assert.Equal([source, mine], [shell.Read("a.jpg"), shell.Read("a.webp")]);

        shell.Run("convert a.jpg --force --quality 30").AssertSuccess();
        Assert.NotEqual(mine, shell.Read("a.webp"));
        shell.Folder.Write("a.webp", mine);
        AssertFails(shell.Run("convert a.jpg --quality 30"), "AP7004");
    }

    [Fact]
    public void An_earlier_output_is_left_out_only_where_its_source_stands_for_it()
    {
        using var shell = new Shell().Add("pics-raw/a.png").Add("pics/b.png").Add("pics/c.png");
        shell.Run("convert pics-raw pics --out pics --quality 80").AssertSuccess();
        Assert.StartsWith("current", shell.Run("convert pics/b.png pics/b.webp --quality 80").AssertSuccess().Output);

        File.Delete(shell.Folder["pics/c.png"]);
        shell.Run("convert pics --out web --formats gif").AssertSuccess();
        Assert.Equal(["web/a.gif", "web/b.gif", "web/c.gif"], shell.Files[^3..]);
    }

    [Fact]
    public void A_linked_output_folder_does_not_lead_onto_a_source()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege on Windows.");
        using var shell = new Shell().Add("in/a.jpg");
        Directory.CreateSymbolicLink(shell.Folder["out"], "in");
        AssertFails(shell.Run("convert in/a.jpg --out out --formats jpg --force"), "AP7003");
    }

    [Fact]
    public void One_bad_file_does_not_stop_the_rest()
    {
        using var shell = new Shell().Add("x/a.png").Add("y/a.png", 2).Add("big.png", width: 600);
        shell.Folder.Write("empty.jpg", []);
        var result = shell.Run("convert empty.jpg gone.jpg x/a.png y/a.png big.png -o out --max-bytes 5KB --quality 90");

        AssertFails(result, "empty.jpg : error AP2001", "gone.jpg : error AP7002", "a.png : error AP7005", "big.png : error AP6020");
        Assert.Single(shell.Files, file => file.StartsWith("out/", StringComparison.Ordinal));
    }

    [Fact]
    public void The_remote_cache_gets_credentials_from_the_environment_and_no_output_shows_them()
    {
        using var server = new Nginx("return 403;");
        using var shell = new Shell { Environment = { ["ASSETPIPELINE_CACHE_TOKEN"] = "s3cret" } }.Add("a.png");
        var result = shell.Run($"convert a.png --remote-cache {server.Url}").AssertSuccess();

        Assert.EndsWith("Bearer s3cret", server.Requests[0]);
        Assert.Contains("warning AP6002", result.Error);
        Assert.DoesNotContain("s3cret", result.Output + result.Error);
    }

    [Fact]
    public void The_zone_and_locale_of_the_machine_change_nothing()
    {
        const string Convert = "convert a.png --formats jpg --set-metadata DateTimeOriginal=2024-05-01T10:00:00 --watermark-text İi";
        using var east = new Shell { Environment = { ["TZ"] = "Asia/Tokyo", ["LC_ALL"] = "tr_TR.UTF-8", ["DOTNET_PROCESSOR_COUNT"] = "1" } }.Add("a.png");
        using var west = new Shell { Environment = { ["TZ"] = "America/Denver", ["LC_ALL"] = "de_DE.UTF-8", ["DOTNET_PROCESSOR_COUNT"] = "8" } }.Add("a.png");
        east.Run(Convert).AssertSuccess();
        west.Run(Convert).AssertSuccess();

        Assert.Equal(east.Read("a.jpg"), west.Read("a.jpg"));
        Assert.Equal("2024-05-01T10:00:00", (string)west.Json("inspect a.jpg")["files"][0]["exif"]["takenAt"]);
    }

    private static void AssertFails(CommandResult result, params string[] expected)
    {
        Assert.Equal(1, result.ExitCode);
        Assert.All(expected, words => Assert.Contains(words, result.Error));
    }
}
