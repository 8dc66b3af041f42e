using System.Runtime.InteropServices;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>Markdown, printed as it comes and kept in results.md.</summary>
internal sealed class Report
{
    private readonly string _folder;

    public Report(DirectoryInfo folder)
    {
        folder.Create();
        _folder = folder.FullName;
        Save("results.md", "");
        Line("# Benchmarks\n");
        Line($"{Environment.ProcessorCount} cores, {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}");
    }

    public void Heading(string text) => Line($"\n## {text}\n\nLoad average at the start: {File.ReadAllText("/proc/loadavg").Split(' ')[0]}");

    public void Table(string header, params IEnumerable<string> rows)
    {
        var rule = string.Join(" | ", header.Split('|').Select(_ => "---"));
        Line($"\n| {header} |\n| {rule} |\n{string.Join('\n', rows.Select(row => $"| {row} |"))}\n");
    }

    /// <summary>Bytes and scores are over the sizes that every run made.</summary>
    public void Runs(params Run[] runs) => Table(
        "Program | Wall, s | CPU, s | Peak memory, MB | Files | MB | Mean score | Lowest | Highest",
        runs.Select(run => runs.Aggregate(run, (shared, other) => shared.SharedWith(other))).Select(run =>
            $"{run.Program} | {run.Usage.Wall:F1} | {run.Usage.Cpu:F1} | {run.Usage.PeakMegabytes:F0} | {run.Variants.Count}"
            + $" | {run.Megabytes:F2} | {run.MeanScore:F1} | {run.LowestScore:F1} | {run.HighestScore:F1}"));

    public void Target(string target, string measured, bool isMet) => Line($"- {(isMet ? "Met" : "MISSED")}: {target}: {measured}");

    public void Save(string fileName, string text) => File.WriteAllText(Path.Combine(_folder, fileName), text);

    public void Line(string text)
    {
        Console.WriteLine(text);
        File.AppendAllText(Path.Combine(_folder, "results.md"), text + "\n");
    }
}
