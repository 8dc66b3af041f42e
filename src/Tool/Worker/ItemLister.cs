using System.Diagnostics;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>Has MSBuild evaluate a project's items as they are now, with the arguments that its build left. Nothing is built.</summary>
internal static class ItemLister
{
    private static readonly string[] Switches =
        ["-t:_AssetPipelineListImages", "-nologo", "-v:quiet", "-tl:off", "-nodeReuse:false", "-noAutoResponse"];

    public static IReadOnlyList<ImageItem> List(string outputDirectory)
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
            ? RequestFile.Read(list).Build!.Images
            : throw new DiagnosticException(WorkerProblems.NotListed((output + errorOutput.Result).ReplaceLineEndings(" ").Trim()));
    }
}
