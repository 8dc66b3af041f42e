namespace AssetPipeline.Benchmarks.Cases;

/// <summary>What the photographs add to the publish of a fresh checkout, when a cache already holds every output.</summary>
internal static class WarmCacheCase
{
    private const int Runs = 3;

    public static void Run(Bench bench)
    {
        bench.Report.Heading("Fresh checkout with a warm cache");
        using var server = new CacheServer();
        var remoteOption = $"-p:AssetPipelineRemoteCache={server.Url}";
        var first = Checkout();
        first.Publish(remoteOption);

        var without = Usage.Median(Runs, () => new Site(bench, "Release", withPackage: false).Add(bench.Photos).Publish());
        var local = Usage.Median(Runs, () => Checkout().Publish($"-p:AssetPipelineCacheDirectory={first.Cache}"));
        var remote = Usage.Median(Runs, () => Checkout().Publish(remoteOption));
        bench.Report.Table(
            "Publish | Wall, s",
            $"Without the package | {without.Wall:F2}",
            $"Local cache | {local.Wall:F2}",
            $"Remote cache on loopback | {remote.Wall:F2}");
        bench.Report.Target("a local cache adds under 2 s",
            $"{local.Wall - without.Wall:F2} s", local.Wall - without.Wall < 2);
        bench.Report.Target("a remote cache adds under 2 s",
            $"{remote.Wall - without.Wall:F2} s", remote.Wall - without.Wall < 2);

        Site Checkout() => new Site(bench, "Release").Add(bench.Photos);
    }
}
