using System.Text.RegularExpressions;
using AssetPipeline.Engine.Manifest;
using static AssetPipeline.Engine.Tests.Manifest.Results;

namespace AssetPipeline.Engine.Tests.Manifest;

public class ReportTests
{
    private static readonly AssetResult Heavy = Asset("z <script>|*.jpg", "<i>") with
    {
        Main = new(null, [new(new("_images/z.jpg", 1_230_797, ""), 800, 400, ImageFormat.Jpeg, 80, null)], Results.Appearance),
        Original = new("z.jpg", 2_000_000, ""),
        Copies = [new(new("z.jpg.avif", 1_500_000, ""), 4000, 2000, ImageFormat.Avif, 50, 70)],
        RemovedMetadata = ["GPS <position>"],
    };

    [Fact]
    public void The_report_has_totals_and_every_variant_with_the_heaviest_image_first()
    {
        var html = HtmlReport.Write([Asset("a.jpg"), Heavy], _ => "data:thumb", asset => asset == Heavy ? ("data:before", "data:after") : null);

        Assert.Matches(@"own URLs</dt><dd>1\.5 MB \(−40%\)</dd><dd class=""note"">2\.0 MB \(−20%\) on a static host", html);
        Assert.Matches(@"<dd>5\.0 MB</dd>(?s:.*)uses variants</dt><dd>1\.3 MB \(−75%\)</dd>", html);
        Assert.Matches(@"z &lt;script&gt;(?s:.*)GPS &lt;position&gt;(?s:.*)<b>a\.jpg", html);
        Assert.Equal((30, 1), (Regex.Count(html, "<small>score 70.3"), Regex.Count(html, "not scored")));
        Assert.Equal((1, 1, 0), (Regex.Count(html, "type=\"range\""), Regex.Count(html, "<script>"), Regex.Count(html, "<i>")));
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", html);
    }

    [Fact]
    public void The_summary_names_the_ten_heaviest()
    {
        var text = MarkdownSummary.Write([.. Enumerable.Range(1, 11).Select(i => Asset($"{i}.jpg")), Heavy]);

        var rows = text.Split('\n').Where(line => line.StartsWith('|')).Skip(2).ToList();
        Assert.Equal(10, rows.Count);
        Assert.Equal(@"| z \<script\>\|\*.jpg | 2.5 MB | 1.5 MB | 1.2 MB | JPEG 800 × 400 |  |", rows[0]);
        Assert.Equal("| 1.jpg | 2.5 MB | none | 19.2 kB | AVIF 1920 × 960 | 70.3 |", rows[1]);
        Assert.EndsWith("And 2 lighter images.\n", text);
    }

    [Fact]
    public void Both_work_without_images()
    {
        Assert.Contains("0 sources", HtmlReport.Write([], _ => "", _ => null));
        Assert.Contains("no images", MarkdownSummary.Write([]));
    }
}
