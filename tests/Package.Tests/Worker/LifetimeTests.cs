using System.Collections.Concurrent;
using System.Diagnostics;

namespace AssetPipeline.Package.Tests.Worker;

public class LifetimeTests
{
    /// <summary>INT is Ctrl+C, sent to MSBuild alone. KILL gives MSBuild no chance to act.</summary>
    [Theory]
    [InlineData("INT", "-tl:off")]
    [InlineData("KILL", "-tl:on")]
    public async Task Long_work_shows_progress_and_the_worker_ends_with_the_build(string signal, string logger)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test finds its workers in /proc.");
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .AddProperties("<AssetPipelineEffort>Max</AssetPipelineEffort><AssetPipelineWorkers>1</AssetPipelineWorkers>");

        // Far more work than the test waits for.
        var picture = Pictures.Jpeg(0, 320, 240);
        for (var i = 0; i < 400; i++)
        {
            project.Write($"wwwroot/{i}.jpg", [.. picture, .. BitConverter.GetBytes(i)]);
        }

        var start = Dotnet.Start(project.Root, "build", logger);
        start.RedirectStandardOutput = true;
        HearInterrupts(start);
        using var build = Process.Start(start);
        var lines = new ConcurrentQueue<string>();
        build.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        build.BeginOutputReadLine();
        try
        {
            await Wait.Until(() => build.HasExited || lines.Any(line => line.Contains(" of 400 images")));
            Assert.True(Workers.Of(project) is not [] && lines.Any(line => line.Contains(" of 400 images")), string.Join('\n', lines));

            Command.Run("sh", "-c", $"kill -{signal} {build.Id}").AssertSuccess();

            Assert.True(await Wait.Until(() => build.HasExited && Workers.Of(project) is []));
            Assert.False(File.Exists(project.Obj("manifest.json")), "The worker ran to its end.");
        }
        finally
        {
            build.Kill(entireProcessTree: true);
        }
    }

    /// <summary>A script's background job ignores INT, and every process that it starts inherits that.</summary>
    private static void HearInterrupts(ProcessStartInfo start)
    {
        const ulong InterruptBit = 2;
        var ignoredSignals = File.ReadLines("/proc/self/status").Single(line => line.StartsWith("SigIgn:", StringComparison.Ordinal));
        if ((Convert.ToUInt64(ignoredSignals.Split('\t')[1], 16) & InterruptBit) != 0)
        {
            start.ArgumentList.Insert(0, "--default-signal=INT");
            start.ArgumentList.Insert(1, start.FileName);
            start.FileName = "env";
        }
    }
}
