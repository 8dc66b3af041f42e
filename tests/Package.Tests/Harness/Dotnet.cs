using System.Diagnostics;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Harness;

internal static class Dotnet
{
    /// <summary>A dotnet command that inherits nothing from the MSBuild that runs the tests, and leaves no node behind.</summary>
    public static ProcessStartInfo Start(string directory, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = directory };
        var inherited = start.Environment.Keys.Where(name => Regex.IsMatch(name, "(?i)^(_?MSBUILD|NUGET_PACKAGES|AssetPipeline)"));
        foreach (var name in inherited.ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // These processes are too short to gain from profiling.
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    public static CommandResult AssertFailure(this CommandResult result, params string[] codes)
    {
        Assert.True(result.ExitCode != 0, $"The command succeeded.\n{result.Output}");
        var reported = Regex.Matches(result.Output, @"error ([A-Z]+\d+)").Select(match => match.Groups[1].Value).ToHashSet();
        Assert.True(codes.Length == 0 || reported.SetEquals(codes), $"Expected the errors {string.Join(", ", codes)}.\n{result.Output}");
        return result;
    }
}
