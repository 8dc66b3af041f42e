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
        bench.Report.Runs(ours, peer);

        // We leave out formats and widths that do not pay, so the fair measure is what browsers fetch at each of the peer's sizes.
        (string Reads, string[] Formats)[] browsers =
            [("AVIF", ["avif", "webp", "png", "jpeg"]), ("WebP", ["webp", "png", "jpeg"]), ("neither", ["png", "jpeg", "webp"])];
        var sizes = peer.Variants.Select(variant => variant.Size).Distinct().ToList();
        bench.Report.Table(
            "A browser that reads | Ours, MB | Mean score | Peer, MB | Mean score",
            browsers.Select(browser => $"{browser.Reads} | {Cells(Fetched(ours, browser))} | {Cells(Fetched(peer, browser))}"));

        (ours, peer) = (Fetched(ours, browsers), Fetched(peer, browsers));
        bench.Report.Target(
            "no more bytes, at an equal or better score",
            $"{ours.Megabytes:F2} MB at {ours.MeanScore:F1} against {peer.Megabytes:F2} MB at {peer.MeanScore:F1}",
            ours.Megabytes <= peer.Megabytes && ours.MeanScore >= peer.MeanScore);

        Run Fetched(Run run, params (string Reads, string[] Formats)[] visitors) =>
            run with { Variants = [.. visitors.SelectMany(visitor => sizes.Select(size => Choose(run, size, visitor.Formats)))] };

        static string Cells(Run run) => $"{run.Megabytes:F2} | {run.MeanScore:F1}";
    }

    private static Variant Choose(Run run, (string Source, int Width) size, string[] formats)
    {
        var offered = formats
            .Select(format => run.In(format).Variants.Where(variant => variant.Source == size.Source).OrderBy(variant => variant.Width))
            .First(variants => variants.Any());
        return offered.FirstOrDefault(variant => variant.Width >= size.Width) ?? offered.Last();
    }
}
