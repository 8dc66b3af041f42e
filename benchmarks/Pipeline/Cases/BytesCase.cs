namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Bytes with our target set, format by format, to the lowest and to the mean score of eleventy-img's files.</summary>
internal static class BytesCase
{
    public static void Run(Bench bench)
    {
        bench.Report.Heading("Bytes at the peer's scores");
        var peer = Peer.Eleventy.Scored(bench, bench.Photos, DefaultsCases.Formats);
        var formats = ((string[])["AVIF", "WebP", "JPEG"]).Select(name => Measure(bench, name, peer)).ToList();
        bench.Report.Table(
            "Format | Peer, MB | Its lowest score | Ours at that, MB | Mean, lowest | Its mean score | Ours at that, MB | Mean, lowest",
            formats.Select(series =>
                $"{series.Name} | {series.Peer.Megabytes:F2} | {series.Peer.LowestScore:F1} | {Cells(series.Ours[0])}"
                + $" | {series.Peer.MeanScore:F1} | {Cells(series.Ours[1])}"));

        var theirs = formats.Sum(series => series.Peer.Megabytes);
        var (atLowest, atMean) = (formats.Sum(series => series.Ours[0].Megabytes), formats.Sum(series => series.Ours[1].Megabytes));
        bench.Report.Target("at least 20% fewer bytes at its lowest scores", Saving(atLowest), atLowest <= 0.8 * theirs);
        bench.Report.Line($"- At its mean scores: {Saving(atMean)}");
        bench.Report.Save("score-against-bytes.svg", Chart.Draw(formats));

        string Saving(double ours) => $"{ours:F2} MB against {theirs:F2}, {100 * ((ours / theirs) - 1):+0.0;-0.0}%";

        static string Cells(Run run) => $"{run.Megabytes:F2} | {run.MeanScore:F1}, {run.LowestScore:F1}";
    }

    private static Series Measure(Bench bench, string name, Run peer)
    {
        var format = name.ToLowerInvariant();
        var theirs = peer.In(format);
        Run[] runs = [At(theirs.LowestScore), At(theirs.MeanScore), At(DefaultsCases.TargetScore)];
        theirs = runs.Aggregate(theirs, (shared, run) => shared.SharedWith(run));
        return new(name, [.. runs.Select(run => run.SharedWith(theirs))], theirs);

        Run At(double target) => Site.Scored(bench, bench.Photos, "Release", $"""Formats="{format}" TargetScore="{target:F1}" """);
    }
}
