namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Screenshots, logos and drawings, at both sides' defaults.</summary>
internal static class GraphicsCase
{
    public static void Run(Bench bench)
    {
        bench.Report.Heading("Graphics, defaults");
        if (bench.Graphics is not { } pictures)
        {
            bench.Report.Line("\nNot run: name a folder with --graphics.");
            return;
        }

        var (ours, peer) = (Site.Scored(bench, pictures, "Release"), Peer.Eleventy.Scored(bench, pictures, DefaultsCases.Formats));
        Browser.Compare(bench.Report, ours, peer);
        foreach (var browser in Browser.All)
        {
            var (mine, theirs) = (browser.Fetches(ours, peer), browser.Fetches(peer, peer));
            bench.Report.Target(
                $"no more bytes, at an equal or better score, for a browser that reads {browser.Reads}",
                $"{mine.Megabytes:F2} MB at {mine.MeanScore:F1} against {theirs.Megabytes:F2} MB at {theirs.MeanScore:F1}",
                mine.Megabytes <= theirs.Megabytes && mine.MeanScore >= theirs.MeanScore);
        }
    }
}
