using System.Diagnostics;

namespace AssetPipeline.Testing;

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    public CommandResult AssertSuccess()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}\n{Output}\n{Error}");
        return this;
    }
}

internal static class Command
{
    public static CommandResult Run(string program, params string[] arguments) => Run(new ProcessStartInfo(program, arguments));

    public static CommandResult Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{start.FileName} did not end.\n{output.Result}\n{error.Result}");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }
}
