namespace AssetPipeline.Benchmarks.Harness;

/// <summary>A visitor, who fetches one file for each picture: the first format on offer that it reads.</summary>
internal sealed record Browser(string Reads, params string[] Formats)
{
    public static readonly Browser[] All =
        [new("AVIF", "avif", "webp", "png", "jpeg"), new("WebP", "webp", "png", "jpeg"), new("neither", "png", "jpeg", "webp")];

    /// <summary>What each browser fetches at each of the peer's sizes, so that a file left out is paid for by its stand-in.</summary>
    public static void Compare(Report report, Run ours, Run peer)
    {
        report.Table(
            "A browser that reads | Ours, MB | Mean score | Lowest | Peer, MB | Mean score | Lowest",
            All.Select(browser => $"{browser.Reads} | {Cells(browser.Fetches(ours, peer))} | {Cells(browser.Fetches(peer, peer))}"));

        static string Cells(Run run) => $"{run.Megabytes:F3} | {run.MeanScore:F1} | {run.LowestScore:F1}";
    }

    public Run Fetches(Run run, Run sizesOf) =>
        run with { Variants = [.. sizesOf.Variants.Select(variant => variant.Size).Distinct().Select(size => Choose(run, size))] };

    private Variant Choose(Run run, (string Source, int Width) size)
    {
        var offered = Formats
            .Select(format => run.In(format).Variants.Where(variant => variant.Source == size.Source).OrderBy(variant => variant.Width))
            .First(variants => variants.Any());
        return offered.FirstOrDefault(variant => variant.Width >= size.Width) ?? offered.Last();
    }
}
