using System.Diagnostics;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Pipeline.OnRequest;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>Has MSBuild evaluate a project's items as they are now, with the arguments that its build left. Nothing is built.</summary>
internal static partial class ItemLister
{
    private static readonly string[] Switches =
        ["-t:_AssetPipelineListImages", "-nologo", "-v:quiet", "-tl:off", "-nodeReuse:false", "-noAutoResponse"];

    /// <summary>The listing that the build left. One that stopped early left none.</summary>
    public static ProjectListing Baseline(BuildRequest built) => Path.Combine(built.OutputDirectory, Request.ListBaseline) is var path
        && File.Exists(path) ? Read(path) : new(built, []);

    public static ProjectListing List(string outputDirectory)
    {
        var (arguments, list) = (Path.Combine(outputDirectory, Request.ListArguments), Path.Combine(outputDirectory, Request.ListFile));

        if (!File.Exists(arguments))
        {
            throw new DiagnosticException(WorkerProblems.NotListed("the project has been built or cleaned since the application started"));
        }

        // Its own input, so that it cannot take the application's questions.
        var start = new ProcessStartInfo(Environment.ProcessPath!, ["msbuild", .. File.ReadAllLines(arguments), .. Switches])
        {
            WorkingDirectory = outputDirectory,
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("DOTNET_ROLL_FORWARD");
        using var msbuild = Process.Start(start)!;
        var errorOutput = msbuild.StandardError.ReadToEndAsync();
        var output = msbuild.StandardOutput.ReadToEnd();
        msbuild.WaitForExit();
        return msbuild.ExitCode == 0
            ? Read(list) with { Warnings = [.. Warning().Matches(output).Select(WarningOf).Distinct()] }
            : throw new DiagnosticException(WorkerProblems.NotListed((output + errorOutput.Result).ReplaceLineEndings(" ").Trim()));
    }

    private static ProjectListing Read(string requestPath)
    {
        var inputs = Path.Combine(Path.GetDirectoryName(requestPath)!, Request.ListInputs);
        var stamps = (File.Exists(inputs) ? File.ReadAllLines(inputs, Line.Utf8) : []).Select(Line.Split)
            .Select(fields => new FileStamp(fields[0], Line.Number(fields[1]), Line.Number(fields[2])));
        return new(RequestFile.Read(requestPath).Build!, [.. stamps]);
    }

    private static Diagnostic WarningOf(Match line) =>
        new(line.Groups["code"].Value, line.Groups["text"].Value, Fix: "") { File = line.Groups["file"].Value, IsWarning = true };

    /// <summary>MSBuild ends the line with the project's path in brackets.</summary>
    [GeneratedRegex(@"(?m)^(?<file>.+?) ?: warning (?<code>AP\d{4}): (?<text>.+?)( \[[^\[]*\])?\r?$")]
    private static partial Regex Warning();
}
