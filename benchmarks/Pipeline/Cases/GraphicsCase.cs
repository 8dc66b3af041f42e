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
        (ours, peer) = (ours.SharedWith(peer), peer.SharedWith(ours));

        (string Browser, string[] Formats)[] browsers =
            [("AVIF", ["avif", "webp", "png", "jpeg"]), ("WebP", ["webp", "png", "jpeg"]), ("neither", ["png", "jpeg", "webp"])];
        bench.Report.Table(
            "A browser that reads | Ours, MB | Mean score | Peer, MB | Mean score",
            browsers.Select(browser => $"{browser.Browser} | {Fetched(ours, browser.Formats)} | {Fetched(peer, browser.Formats)}"));
        bench.Report.Target(
            "no more bytes, at an equal or better score",
            $"{ours.Megabytes:F2} MB at {ours.MeanScore:F1} against {peer.Megabytes:F2} MB at {peer.MeanScore:F1}",
            ours.Megabytes <= peer.Megabytes && ours.MeanScore >= peer.MeanScore);
    }

    private static string Fetched(Run run, string[] preferred)
    {
        var chosen = run.Variants.GroupBy(variant => variant.Size)
            .Select(size => size.MinBy(variant => (uint)Array.IndexOf(preferred, variant.Format))!);
        run = run with { Variants = [.. chosen] };
        return $"{run.Megabytes:F2} | {run.MeanScore:F1}";
    }
}
