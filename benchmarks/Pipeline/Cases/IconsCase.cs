namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Many small transparent PNGs, which is what most sites hold.</summary>
internal static class IconsCase
{
    private const int Count = 200;
    private const string Formats = "avif,webp,png";
    private const string AllFormats = """Formats="avif;webp;png" """;

    public static void Run(Bench bench)
    {
        bench.Report.Heading($"{Count} icons of 96x96");
        var icons = SmallPictures.Icons(bench, Count);
        var peer = Peer.Eleventy.Scored(bench, icons, Formats);
        var (fast, balanced) = (Site.Cold(bench, icons, "Debug"), Site.Scored(bench, icons, "Release"));
        Times(("Debug", fast), ("Release", balanced), (peer.Program, peer));
        Browser.Compare(bench.Report, balanced, peer);

        var (fastSpeed, balancedSpeed) = (peer.Usage.Wall / fast.Usage.Wall, peer.Usage.Wall / balanced.Usage.Wall);
        bench.Report.Target("Debug at least twice as fast", $"{fastSpeed:F2} times", fastSpeed >= 2);
        bench.Report.Target("Release at least as fast", $"{balancedSpeed:F2} times", balancedSpeed >= 1);

        bench.Report.Line("\nWith all three formats named, so that none is left out:");
        Times(("Debug", Site.Cold(bench, icons, "Debug", AllFormats)), ("Release", Site.Cold(bench, icons, "Release", AllFormats)));

        void Times(params (string Name, Run Run)[] runs) => bench.Report.Table(
            "Build | Wall, s | CPU, s | Files",
            runs.Select(each => $"{each.Name} | {each.Run.Usage.Wall:F1} | {each.Run.Usage.Cpu:F1} | {each.Run.Variants.Count}"));
    }

    public static void Thumbnails(Bench bench)
    {
        bench.Report.Heading($"{Count} crops of photographs at 96x96, with all three formats named");
        var crops = SmallPictures.Crops(bench, Count);
        var peer = Peer.Eleventy.Cold(bench, crops, Formats);
        foreach (var (configuration, target) in new[] { ("Debug", 2), ("Release", 1) })
        {
            var ours = Site.Cold(bench, crops, configuration, AllFormats);
            var speed = peer.Usage.Wall / ours.Usage.Wall;
            bench.Report.Target(
                $"{configuration} at {target} times the speed", $"{speed:F2} times, {ours.Usage.Wall:F1} s to {peer.Usage.Wall:F1}", speed >= target);
        }
    }
}
