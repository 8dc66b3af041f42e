using NetVips;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Later Debug builds of sites with 300 and 3,000 images, each with twelve variants, and a later publish.</summary>
internal static class LargeSiteCase
{
    private const int Rounds = 5;
    private const int Large = 3000;

    /// <summary>The pictures repeat, which shortens the first build and does not change the later ones.</summary>
    private const int DifferentPictures = 30;

    private const string TwelveVariants = """<ImageAsset Update="wwwroot/images/**" Widths="80;160;240;320" Formats="avif;webp;jpeg" />""";

    public static void Run(Bench bench)
    {
        Measure(bench, 300);
        Measure(bench, Large);
    }

    public static void Publish(Bench bench)
    {
        bench.Report.Heading($"A later publish of {Large:N0} images at the defaults");
        Site[] sites = [new(bench, "Release", withPackage: false), new(bench, "Release")];
        Array.ForEach(sites, site => site.AddRepeating(SmallPictures.Make(bench, DifferentPictures), Large).Publish());
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(sites, site => site.Publish())).ToList();
        bench.Report.Table(
            "Variants | Wall, s | Without the package, s",
            $"{sites[1].Variants().Count:N0} | {MedianWall(rounds, 1):F2} | {MedianWall(rounds, 0):F2}");
    }

    private static double MedianWall(List<Usage[]> rounds, int build) =>
        rounds.Select(round => round[build].Wall).Order().ElementAt(Rounds / 2);

    private static void Measure(Bench bench, int count)
    {
        bench.Report.Heading($"Later builds with {count:N0} images");
        var plain = Built(new Site(bench, "Debug", withPackage: false));
        var onRequest = Built(new Site(bench, "Debug", TwelveVariants), Site.OnRequest);
        var complete = Built(new Site(bench, "Debug", TwelveVariants));

        // Interleaved, so that a busy moment slows them all.
        var rounds = Enumerable.Range(1, Rounds).Select(round => new[]
        {
            plain.Build(), onRequest.Build(Site.OnRequest), complete.Build(), Edit(plain, round), Edit(complete, round),
        }).ToList();
        double Median(int build) => MedianWall(rounds, build);
        string Row(string name, int build, int without) => $"{name} | {Median(build):F2} | {Median(without):F2}";

        bench.Report.Table(
            "Build | Wall, s | Without the package, s",
            Row("Nothing changed, on request", 1, 0),
            Row($"Nothing changed, {complete.Variants().Count:N0} variants", 2, 0),
            Row("One image edited", 4, 3));
        if (count == Large)
        {
            AddsAtMost("a build on request", 1, 0.1);
            AddsAtMost("a build with no change", 2, 0.78);
            AddsAtMost("a build after an edit", 4, 2.77);
        }

        void AddsAtMost(string name, int build, double share)
        {
            var added = Median(build) / Median(0) - 1;
            bench.Report.Target($"{name} adds at most {share:P0} to a plain build with no change", $"{added:P0}", added <= share);
        }

        Site Built(Site site, params string[] options)
        {
            site.AddRepeating(SmallPictures.Make(bench, DifferentPictures), count).Build(options);
            return site;
        }
    }

    private static Usage Edit(Site site, int levels)
    {
        var file = Path.Combine(site.Images, "0.jpg");
        using var image = Image.NewFromBuffer(File.ReadAllBytes(file));
        using var brighter = image.Linear([1], [levels], uchar: true);
        File.WriteAllBytes(file, brighter.JpegsaveBuffer(q: 88));
        return site.Build();
    }
}
