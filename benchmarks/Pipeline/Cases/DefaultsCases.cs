namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Our defaults against eleventy-img's, both making AVIF, WebP and JPEG at five widths.</summary>
internal static class DefaultsCases
{
    public const string Formats = "avif,webp,jpeg";
    public const int TargetScore = 70;

    public static void Release(Bench bench)
    {
        bench.Report.Heading("Release defaults");
        var (ours, peer) = (Site.Scored(bench, bench.Photos, "Release"), Peer.Eleventy.Scored(bench, bench.Photos, Formats));
        bench.Report.Runs(ours, peer);
        Browser.Compare(bench.Report, ours, peer);

        var (speed, memory) = (peer.Usage.Wall / ours.Usage.Wall, ours.Usage.PeakMegabytes / peer.Usage.PeakMegabytes);
        var lossy = ours.Variants.Where(variant => variant.Score < 100).ToList();
        var near = lossy.Count(variant => Math.Abs(variant.Score - TargetScore) <= 3);
        bench.Report.Target("at least 2.6 times as fast", $"{speed:F2} times", speed >= 2.6);
        bench.Report.Target("at most half the peak memory", $"{memory:F2} of it", memory <= 0.5);
        bench.Report.Target("95% of lossy variants within 3 of the target", $"{near} of {lossy.Count}", near >= 0.95 * lossy.Count);
        bench.Report.Target("none more than 3 under it", $"the lowest is {ours.LowestScore:F1}", ours.LowestScore >= TargetScore - 3);
    }

    public static void Debug(Bench bench)
    {
        bench.Report.Heading("Debug defaults");
        var (ours, peer) = (Site.Scored(bench, bench.Photos, "Debug"), Peer.Eleventy.Scored(bench, bench.Photos, Formats));
        bench.Report.Runs(ours, peer);

        var speed = peer.Usage.Wall / ours.Usage.Wall;
        bench.Report.Target("at least 15 times as fast", $"{speed:F1} times", speed >= 15);
    }
}
