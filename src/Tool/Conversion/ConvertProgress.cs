using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Tool.Commands;
using Spectre.Console;

namespace AssetPipeline.Tool.Conversion;

/// <summary>A bar on a terminal, a plain line for each file when piped, and nothing beside JSON.</summary>
internal sealed class ConvertProgress(bool printsLines, Action<int, int>? moveBar) : IBuildLog
{
    public static T Show<T>(bool json, Func<ConvertProgress, T> work) =>
        json || Console.IsOutputRedirected ? work(new(!json, null)) : WithBar(work);

    public void Finished(ConvertResult result)
    {
        // A dry run has no sizes, and its lines are its whole result.
        if (printsLines || (moveBar is not null && result.Outputs is [{ Bytes: null }, ..]))
        {
            var outputs = result.Outputs.Select(output =>
                output.Bytes is { } bytes ? $"{output.Path} ({ByteSize.Format(bytes)})" : output.Path);
            var status = result.Outputs is [{ Bytes: null }, ..] ? "would convert" : result.Status.ToString().ToLowerInvariant();
            Terminal.Print($"{status} {result.Source}{(result.Outputs.Count == 0 ? "" : $" -> {string.Join(", ", outputs)}")}");
        }
    }

    public void Progress(int imagesDone, int imageCount) => moveBar?.Invoke(imagesDone, imageCount);

    public void Message(string text) => Terminal.Print(text);

    public void Detail(string text)
    {
        // Stack traces are for MSBuild's detailed log; the command line reports the diagnostic alone.
    }

    private static T WithBar<T>(Func<ConvertProgress, T> work) => AnsiConsole.Progress().AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .Start(context =>
        {
            ProgressTask? bar = null;
            return work(new(printsLines: false, (done, count) =>
            {
                bar ??= context.AddTask("Converting", maxValue: count);
                (bar.Description, bar.Value) = ($"Converting {done} of {count}", done);
            }));
        });
}
