namespace AssetPipeline.Benchmarks.Cases;

/// <summary>WebP and JPEG at quality 80, which all the peers can make.</summary>
internal static class FixedQualityCase
{
    public static void Run(Bench bench)
    {
        bench.Report.Heading("WebP and JPEG at quality 80");
        var (ours, peer) = (At(80), Peer.Eleventy.Scored(bench, bench.Photos, "webp,jpeg"));
        bench.Report.Runs([ours, .. Peer.All.Select(each => each.Scored(bench, bench.Photos, "webp,jpeg"))]);

        // One number means different scores in different encoders, so a second quality gives each file's bytes at the peer's score.
        var second = At(75).Variants.ToDictionary(variant => (variant.Size, variant.Format));
        var pairs = peer.Variants
            .Join(ours.Variants, theirs => (theirs.Size, theirs.Format), mine => (mine.Size, mine.Format), (theirs, mine) => (theirs, mine))
            .Where(pair => second.ContainsKey((pair.mine.Size, pair.mine.Format)))
            .ToList();
        var bytes = pairs.Sum(pair => BytesAt(pair.theirs.Score, pair.mine, second[(pair.mine.Size, pair.mine.Format)]))
            / pairs.Sum(pair => pair.theirs.Bytes);
        var speed = peer.Usage.Wall / ours.Usage.Wall;
        bench.Report.Target("at least 1.6 times as fast as eleventy-img", $"{speed:F2} times", speed >= 1.6);
        bench.Report.Target("no more bytes at equal score", $"{bytes:F3} times its bytes", bytes <= 1);

        Run At(int quality) => Site.Scored(bench, bench.Photos, "Release", $"""Formats="webp;jpeg" Quality="{quality}" """);
    }

    private static double BytesAt(double score, Variant first, Variant second) => first.Score == second.Score
        ? first.Bytes
        : first.Bytes * Math.Pow((double)second.Bytes / first.Bytes, (score - first.Score) / (second.Score - first.Score));
}
