using System.Diagnostics;

namespace AssetPipeline.Package.Tests.Harness;

internal static class Wait
{
    /// <summary>False when the condition still does not hold after far longer than a busy machine needs.</summary>
    public static async Task<bool> Until(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > TimeSpan.FromMinutes(3))
            {
                return false;
            }

            await Task.Delay(50);
        }

        return true;
    }
}
