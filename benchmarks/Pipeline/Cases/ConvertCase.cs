namespace AssetPipeline.Benchmarks.Cases;

/// <summary>The installed tool against a sharp script, both making full-size WebP at quality 80, start-up included.</summary>
internal static class ConvertCase
{
    public static void Run(Bench bench)
    {
        bench.Report.Heading("assetpipeline convert");
        var tools = bench.NewFolder();
        Meter.Run(tools, "dotnet",
            ["tool", "install", "AssetPipeline.Tool", "--version", Bench.Version, "--tool-path", tools, "--source", bench.Feed]);

        var small = Directory.GetFiles(SmallPictures.Make(bench, 1)).Single();
        var (folder, file) = (Compare(bench.Photos, Directory.GetFiles(bench.Photos), runs: 1), Compare(small, [small], runs: 7));
        bench.Report.Table(
            "Input | Program | Wall, s | CPU, s | Output, kB",
            Row("The folder | assetpipeline", folder.Ours), Row("The folder | sharp", folder.Peer),
            Row("One 320x240 file | assetpipeline", file.Ours), Row("One 320x240 file | sharp", file.Peer));
        var speed = folder.Peer.Usage.Wall / folder.Ours.Usage.Wall;
        bench.Report.Target("at least as fast as sharp on the folder", $"{speed:F2} times", speed >= 1);

        (Converted Ours, Converted Peer) Compare(string path, string[] files, int runs) => (
            Measure(runs, output => Meter.Run(
                tools,
                Path.Combine(tools, "assetpipeline"),
                ["convert", path, "--out", output, "--quality", "80", "--cache-directory", bench.NewFolder()])),
            Measure(runs, output => Meter.Run(Peer.Scripts(bench), "node", ["sharp-convert.mjs", output, .. files])));

        Converted Measure(int runs, Func<string, Usage> convert)
        {
            var output = "";
            var usage = Usage.Median(runs, () => convert(output = bench.NewFolder()));
            return new(usage, new DirectoryInfo(output).GetFiles("*.webp", SearchOption.AllDirectories).Sum(written => written.Length));
        }
    }

    private static string Row(string label, Converted run) => $"{label} | {run.Usage.Wall:F2} | {run.Usage.Cpu:F2} | {run.Bytes / 1000}";

    private sealed record Converted(Usage Usage, long Bytes);
}
