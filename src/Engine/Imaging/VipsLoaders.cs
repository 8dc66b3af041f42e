using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>Sets libvips up for reading files that nobody has vetted.</summary>
internal static class VipsLoaders
{
    private static readonly Lazy<bool> Prepared = new(() =>
    {
        Libvips.Start();
        foreach (var loader in (string[])["Csv", "Matrix", "Raw", "Vips", "Uhdr"])
        {
            Operation.Block("VipsForeignLoad" + loader, true);
        }

        // Warnings name no file, and MSBuild would show them as ours. Damage that matters is found by the readers.
        Log.SetLogHandler("VIPS", Enums.LogLevelFlags.Warning, (_, _, _) => { });
        return true;
    });

    public static void Prepare() => _ = Prepared.Value;
}
