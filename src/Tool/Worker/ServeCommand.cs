using System.Collections.Concurrent;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.OnRequest;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>The <c>serve</c> command: it answers an application that was built on request, until its input closes.</summary>
internal sealed class ServeCommand : IDisposable
{
    private readonly StreamWriter output = new(Console.OpenStandardOutput(), Line.Utf8, bufferSize: 1 << 16);
    private readonly ConcurrentDictionary<string, CancellationTokenSource> open = new();
    private readonly ImageService service;

    private ServeCommand(string requestPath)
    {
        var request = RequestFile.Read(requestPath);
        request.LoadLibraries(jitProfile: Path.Combine(Path.GetDirectoryName(Path.GetFullPath(requestPath))!, "serve.jit"));
        var build = request.Build!;
        var watch = new ProjectWatch(
            build, File.GetLastWriteTimeUtc(requestPath), ItemLister.Baseline(build), () => ItemLister.List(build.OutputDirectory), Report);
        service = new(build, watch, Report);
    }

    public static int Run(string requestPath)
    {
        try
        {
            using var command = new ServeCommand(requestPath);
            command.Listen();
            return 0;
        }
        catch (Exception e) when (e is DiagnosticException || AtomicFile.IsFileError(e))
        {
            Console.Error.WriteLine((e as DiagnosticException)?.Diagnostic.ToString() ?? e.Message);
            return 1;
        }
    }

    public void Dispose() => service.Dispose();

    private static string[] Fields(FileAnswer? file)
    {
        if (file is null)
        {
            return [];
        }

        var outcome = file.Failure is not null ? Question.Failed : file.Bytes is null ? Question.Dropped : Question.Made;
        return [outcome, file.Path, file.Guard, file.MediaType, Convert.ToBase64String(file.Bytes ?? Line.Utf8.GetBytes($"{file.Failure}"))];
    }

    private void Listen()
    {
        // The empty line ends one that a crash cut short.
        Write("");
        Write(Question.Ready);
        using var input = new StreamReader(Console.OpenStandardInput(), Line.Utf8);
        while (input.ReadLine() is { } line)
        {
            switch (Line.Split(line))
            {
                case [var number, Question.Cancel, _]:
                    open.GetValueOrDefault(number)?.Cancel();
                    break;
                case [var number, var verb, var field]:
                    _ = AnswerAsync(number, verb, field);
                    break;
            }
        }
    }

    private async Task AnswerAsync(string number, string verb, string field)
    {
        // After a crash, the application sends again all that it is waiting for.
        var cancellation = new CancellationTokenSource();
        if (!open.TryAdd(number, cancellation))
        {
            return;
        }

        try
        {
            string[] answer = verb switch
            {
                Question.List => await service.ListAsync() is var list && list.Edition == field ? [] : [list.Edition, list.Catalog],
                Question.Describe => await service.DescribeAsync(field) is var (line, error) && line is not null ? [line] : ["", $"{error}"],
                _ => Fields(await service.FileAsync(field, cancellation.Token)),
            };
            Write([number, .. answer, number]);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            // An image's faults are answers. This is one of our own, and the application would wait for ever.
            await Console.Error.WriteLineAsync($"{e}");
            Environment.Exit(1);
        }
        finally
        {
            open.TryRemove(number, out _);
        }
    }

    private void Report(Diagnostic problem) => Write(problem.IsWarning ? Question.Warning : Question.Error, problem.ToString());

    private void Write(params string[] fields)
    {
        lock (output)
        {
            output.WriteLine(Line.Join(fields));
            output.Flush();
        }
    }
}
