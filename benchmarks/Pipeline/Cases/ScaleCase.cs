using System.Globalization;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Cold Debug builds of 200 and of 2,000 small pictures, and a lookup in each generated class.</summary>
internal static class ScaleCase
{
    private const string TimeFind = """
        var paths = Site.Images.All.Select(image => image.Path).ToArray();
        var best = double.MaxValue;
        for (var round = 0; round < 10; round++)
        {
            var clock = System.Diagnostics.Stopwatch.StartNew();
            for (var call = 0; call < 1_000_000; call++)
            {
                _ = Site.Images.Find(paths[call % paths.Length]) ?? throw new KeyNotFoundException();
            }

            best = Math.Min(best, clock.Elapsed.TotalNanoseconds / 1_000_000);
        }

        Console.Write(best.ToString(System.Globalization.CultureInfo.InvariantCulture));
        """;

    public static void Run(Bench bench)
    {
        bench.Report.Heading("200 against 2,000 small images");
        var (few, many) = (Measure(bench, 200), Measure(bench, 2000));
        bench.Report.Table(
            "Images | Wall, s | CPU, s | Worker's peak memory, MB | Find, ns",
            new[] { few, many }.Select(run =>
                $"{run.Count} | {run.Usage.Wall:F1} | {run.Usage.Cpu:F1} | {run.Usage.PeakMegabytes:F0} | {run.Find:F0}"));

        var (time, memory) = (many.Usage.Wall / few.Usage.Wall, many.Usage.PeakMegabytes / few.Usage.PeakMegabytes);
        bench.Report.Target("cold time at most 11 times", $"{time:F1} times", time <= 11);
        bench.Report.Target("memory at most 1.5 times", $"{memory:F2} times", memory <= 1.5);
        bench.Report.Target("Find in constant time (under twice as long)", $"{many.Find / few.Find:F2} times", many.Find < 2 * few.Find);
    }

    private static (int Count, Usage Usage, double Find) Measure(Bench bench, int count)
    {
        var baseline = Site.Empty(bench, "Debug");
        var site = new Site(bench, "Debug").Add(SmallPictures.Make(bench, count));
        File.WriteAllText(Path.Combine(site.Folder, "Program.cs"), TimeFind);
        var usage = site.Build().Less(baseline);
        var find = Meter.Run(site.Folder, "dotnet", [Path.Combine("bin", "Debug", "net10.0", "Site.dll")]).Output;
        return (count, usage, double.Parse(find, CultureInfo.InvariantCulture));
    }
}
