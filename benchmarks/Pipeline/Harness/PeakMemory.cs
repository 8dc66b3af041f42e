using System.Globalization;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>Follows a process and its descendants, and keeps the kernel's high-water mark of each watched one.</summary>
internal sealed class PeakMemory(int rootId, string watched)
{
    private readonly HashSet<string> _family = [$"{rootId}"];
    private readonly HashSet<string> _seen = [];
    private readonly Dictionary<string, long> _kilobytes = [];

    public double Megabytes => _kilobytes.Values.Sum() / 1024.0;

    public void Sample()
    {
        foreach (var folder in Directory.EnumerateDirectories("/proc").Where(folder => char.IsAsciiDigit(Path.GetFileName(folder)[0])))
        {
            try
            {
                Sample(folder, Path.GetFileName(folder));
            }
            catch (IOException)
            {
                // The process ended while it was being read.
            }
        }
    }

    private void Sample(string folder, string id)
    {
        if (_seen.Add(id) && _family.Contains(Meter.Stat(folder)[1]))
        {
            _family.Add(id);
        }

        if (_family.Contains(id)
            && File.ReadAllText(Path.Combine(folder, "cmdline")).Contains(watched, StringComparison.Ordinal)
            && File.ReadLines(Path.Combine(folder, "status"))
                .FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal)) is { } peak)
        {
            _kilobytes[id] = long.Parse(peak["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture);
        }
    }
}
