using System.Diagnostics;
using System.Globalization;

namespace AssetPipeline.Tool.Tests;

/// <summary>A named pipe that nobody writes to stands for a file that a decoder never finishes.</summary>
public class FaultTests
{
    [Fact]
    public void A_hang_costs_one_named_error()
    {
        using var shell = WithStuckFile();
        var result = shell.Run("convert stuck.png a.png --quality 80 --image-timeout 6s");

        Assert.Equal(1, result.ExitCode);
        Assert.StartsWith("stuck.png : error AP6011", result.Error);
        Assert.Contains("a.webp", shell.Files);
    }

    [Fact]
    public async Task A_crash_costs_one_named_error()
    {
        using var shell = WithStuckFile();
        using var temporary = new TempFolder();
        shell.Environment["TMPDIR"] = temporary.Root;
        var start = shell.Start("convert", "stuck.png", "a.png");
        start.RedirectStandardError = start.RedirectStandardOutput = true;
        using var supervisor = Process.Start(start);
        var error = supervisor.StandardError.ReadToEndAsync();
        for (var attempt = 1; attempt <= 2; attempt++)
        {
            int Attempts() => Directory.GetFiles(temporary.Root, "*.journal").SelectMany(File.ReadAllLines).Count(line => line.EndsWith("stuck.png", StringComparison.Ordinal));
            Assert.True(SpinWait.SpinUntil(() => Attempts() == attempt, 60_000));
            WorkerOf(supervisor).Kill();
        }

        await supervisor.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(1, supervisor.ExitCode);
        Assert.Matches(@"^stuck.png : error AP6010[^\n]*\n$", await error);
        Assert.Contains("a.webp", shell.Files);
    }

    [Fact]
    public void A_run_killed_at_any_moment_is_made_good_by_the_next()
    {
        const string Convert = "convert in -o out --widths 100,200,400 --formats webp,png";
        using var clean = new Shell();
        using var killed = new Shell();
        Enumerable.Range(0, 8).ToList().ForEach(i => Array.ForEach([clean, killed], shell => shell.Add($"in/{i}.png", i, 400)));
        clean.Run(Convert).AssertSuccess();
        foreach (var entries in new[] { 1, 9, 20 })
        {
            var start = killed.Start(Convert.Split(' '));
            start.RedirectStandardOutput = true;
            using var process = Process.Start(start);
            Assert.True(SpinWait.SpinUntil(() => Directory.Exists(killed.Cache) && Directory.GetFiles(killed.Cache, "*", SearchOption.AllDirectories).Length >= entries, 60_000));
            process.Kill(entireProcessTree: true);
            process.StandardOutput.ReadToEnd();
        }

        killed.Run(Convert).AssertSuccess();
        Assert.All(clean.Files, file => Assert.Equal(clean.Read(file), killed.Read(file)));
    }

    private static Shell WithStuckFile()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test needs mkfifo and /proc.");
        var shell = new Shell().Add("a.png");
        Command.Run("mkfifo", shell.Folder["stuck.png"]).AssertSuccess();
        return shell;
    }

    // Slim containers have no pgrep. The supervisor starts the worker from its main thread.
    private static Process WorkerOf(Process supervisor) => Process.GetProcessById(int.Parse(
        File.ReadAllText($"/proc/{supervisor.Id}/task/{supervisor.Id}/children"), CultureInfo.InvariantCulture));
}
