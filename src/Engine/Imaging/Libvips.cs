namespace AssetPipeline.Engine.Imaging;

/// <summary>Process-wide libvips settings.</summary>
internal static class Libvips
{
    private static readonly Lazy<bool> Started = new(() =>
    {
        FontFolder.Announce();

        // AVIF bytes depend on the thread count, so each operation gets one thread and outputs run side by side.
        NetVips.NetVips.Concurrency = 1;
        NetVips.Cache.Max = 0;
        return true;
    });

    /// <summary>What NetVips swallowed. libvips would then start itself on first use, which is not safe between threads.</summary>
    public static Exception? StartFailure => NetVips.ModuleInitializer.Exception;

    public static void Start() => _ = Started.Value;
}
