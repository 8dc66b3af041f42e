using static System.FormattableString;

namespace AssetPipeline.Engine.Core;

internal static class ByteSize
{
    public static string Format(long bytes) => bytes switch
    {
        < 1_000 => Invariant($"{bytes} B"),
        < 99_950 => Invariant($"{bytes / 1e3:0.0} kB"),
        < 999_500 => Invariant($"{bytes / 1e3:0} kB"),
        < 999_950_000 => Invariant($"{bytes / 1e6:0.0} MB"),
        _ => Invariant($"{bytes / 1e9:0.00} GB"),
    };

    /// <summary>The change as a signed percentage, such as −82%.</summary>
    public static string Change(long before, long after) =>
        before == 0 ? "0%" : Invariant($"{Math.Max(after == 0 ? -100 : -99, Math.Round(100.0 * (after - before) / before)):+0;−0;0}%");
}
