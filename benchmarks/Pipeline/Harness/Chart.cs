namespace AssetPipeline.Benchmarks.Harness;

/// <summary>One format's runs: ours at several targets, and the peer's at its one quality.</summary>
internal sealed record Series(string Name, IReadOnlyList<Run> Ours, Run Peer);

/// <summary>Score against bytes, a panel for each format. A dot is a run's mean score, and its bar spans the lowest to the highest.</summary>
internal static class Chart
{
    private const int PanelWidth = 300, PlotWidth = 240, Left = 44, Top = 64, PlotHeight = 220;
    private const string OurColor = "#0b6bcb", PeerColor = "#c2410c";

    public static string Draw(IReadOnlyList<Series> formats)
    {
        var runs = formats.SelectMany(series => series.Ours.Append(series.Peer)).ToList();
        var scores = ((int)Math.Floor(runs.Min(run => run.LowestScore) / 5) * 5,
            (int)Math.Ceiling(runs.Max(run => run.HighestScore) / 5) * 5);
        var (width, height) = ((formats.Count * PanelWidth) + 10, Top + PlotHeight + 48);
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="12" fill="#333">
            <title>SSIMULACRA 2 score against total megabytes</title>
            <rect width="{width}" height="{height}" fill="#fff"/>
            <text x="{Left}" y="22"><tspan fill="{OurColor}" font-weight="bold">AssetPipeline</tspan> at three targets and
            <tspan fill="{PeerColor}" font-weight="bold">{formats[0].Peer.Program}</tspan> at its defaults.
            Dots are mean scores; bars run from the worst file to the best.</text>
            {string.Join('\n', formats.Select((series, index) => Panel(series, Left + (index * PanelWidth), scores)))}
            </svg>

            """;
    }

    private static string Panel(Series series, int left, (int Low, int High) scores)
    {
        var largest = series.Ours.Append(series.Peer).Max(run => run.Megabytes) * 1.1;
        var step = Math.Pow(2, Math.Ceiling(Math.Log2(largest / 6)));
        var ours = series.Ours.OrderBy(run => run.Megabytes).ToList();
        var line = string.Join(' ', ours.Select(run => $"{X(run.Megabytes):F1},{Y(run.MeanScore):F1}"));
        string[] parts =
        [
            $"""<text x="{left}" y="{Top - 12}" font-weight="bold">{series.Name} score</text>""",
            .. Enumerable.Range(0, ((scores.High - scores.Low) / 5) + 1).Select(tick => scores.Low + (tick * 5)).Select(score =>
                $"""<path d="M{left} {Y(score):F1}h{PlotWidth}" stroke="#ddd"/><text x="{left - 22}" y="{Y(score) + 4:F1}">{score}</text>"""),
            .. Enumerable.Range(0, (int)(largest / step) + 1).Select(tick =>
                $"""<text x="{X(tick * step):F1}" y="{Top + PlotHeight + 18}" text-anchor="middle">{tick * step}</text>"""),
            $"""<text x="{left + (PlotWidth / 2)}" y="{Top + PlotHeight + 36}" text-anchor="middle">MB in all</text>""",
            $"""<polyline points="{line}" fill="none" stroke="{OurColor}"/>""",
            .. ours.Select(run => Mark(run, OurColor)),
            Mark(series.Peer, PeerColor),
        ];
        return string.Join('\n', parts);

        double X(double megabytes) => left + (megabytes / largest * PlotWidth);

        double Y(double score) => Top + ((scores.High - score) / (scores.High - scores.Low) * PlotHeight);

        string Mark(Run run, string color) =>
            $"""<path d="M{X(run.Megabytes):F1} {Y(run.LowestScore):F1}V{Y(run.HighestScore):F1}" stroke="{color}" stroke-width="2"/>"""
            + $"""<circle cx="{X(run.Megabytes):F1}" cy="{Y(run.MeanScore):F1}" r="4" fill="{color}"/>""";
    }
}
