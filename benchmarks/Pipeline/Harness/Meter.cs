using System.Diagnostics;
using System.Globalization;

namespace AssetPipeline.Benchmarks.Harness;

/// <param name="Wall">Seconds.</param>
/// <param name="Cpu">Seconds of user and system time, of the process and all that it waited for.</param>
/// <param name="PeakMegabytes">The peak resident sizes of the watched processes, added up.</param>
/// <param name="Output">What it printed.</param>
internal sealed record Usage(double Wall, double Cpu, double PeakMegabytes, string Output)
{
    public static Usage Median(int runs, Func<Usage> run) =>
        Enumerable.Range(0, runs).Select(_ => run()).OrderBy(usage => usage.Wall).ElementAt(runs / 2);

    public Usage Less(Usage baseline) => this with { Wall = Wall - baseline.Wall, Cpu = Cpu - baseline.Cpu };
}

/// <summary>Runs a program and measures it.</summary>
internal static class Meter
{
    private const double TicksPerSecond = 100;

    /// <summary>Memory is that of the descendants whose command line holds <paramref name="watched"/>; by default, of all.</summary>
    public static Usage Run(string directory, string program, IEnumerable<string> arguments, string watched = "")
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = directory };
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var inherited = start.Environment.Keys.Where(name => name.TrimStart('_').StartsWith("MSBUILD", StringComparison.OrdinalIgnoreCase));
        foreach (var name in inherited.ToList())
        {
            start.Environment.Remove(name);
        }

        // A reused node is nobody's child, so the worker that it starts would go unmeasured.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        var (cpuBefore, clock) = (CpuOfChildren(), Stopwatch.StartNew());
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var memory = new PeakMemory(process.Id, watched);
        while (!process.WaitForExit(50))
        {
            memory.Sample();
        }

        var wall = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(wall, CpuOfChildren() - cpuBefore, memory.Megabytes, output.Result)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', start.ArgumentList)} failed.\n{output.Result}\n{error.Result}");
    }

    /// <summary>The fields of /proc/ID/stat that follow the command's name, which may hold spaces.</summary>
    public static string[] Stat(string folder)
    {
        var text = File.ReadAllText(Path.Combine(folder, "stat"));
        return text[(text.LastIndexOf(')') + 2)..].Split(' ');
    }

    private static double CpuOfChildren() =>
        Stat("/proc/self")[13..15].Sum(ticks => long.Parse(ticks, CultureInfo.InvariantCulture)) / TicksPerSecond;
}
