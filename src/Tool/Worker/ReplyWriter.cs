using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Protocol;

namespace AssetPipeline.Tool.Worker;

/// <summary>Prints the lines that the MSBuild task reads, in UTF-8 whatever the console's code page.</summary>
internal sealed class ReplyWriter(Stream output) : IBuildLog, IDisposable
{
    private const int FingerprintLength = 10;

    private readonly StreamWriter writer = new(output, Line.Utf8, bufferSize: 1 << 16);

    public void Progress(int imagesDone, int imageCount) => WriteNow(Reply.Progress, Line.Field(imagesDone), Line.Field(imageCount));

    public void Message(string text) => WriteNow(Reply.Message, text);

    public void Detail(string text) => WriteNow(Reply.Detail, text);

    public void EarlyError(Diagnostic error) => WriteNow(Fields(error));

    /// <summary>No warning comes before this, so a worker that crashes and is rerun repeats none. The task shows each error once.</summary>
    public void Finish(BuildResult result, IReadOnlyList<ImageItem> images)
    {
        var copying = new OutputCopying(result, images);
        var copies = result.Assets.SelectMany(asset => asset.Copies).Select(copy => copy.File).ToHashSet();
        IEnumerable<string[]> lines =
        [
            .. result.Diagnostics.Select(Fields),
            .. result.Inputs.Select(input => new[] { Reply.Input, input.Path, Line.Field(input.Length), Line.Field(input.Ticks) }),
            .. result.Variants.Select(file => WebAsset(Reply.Variant, file, copying)),
            .. result.FixedFiles.Select(file => WebAsset(copies.Contains(file) ? Reply.Copy : Reply.FixedFile, file, copying)),
            .. result.BuildFiles.Select(path => new[] { Reply.BuildFile, path }),
        ];
        foreach (var fields in lines)
        {
            writer.WriteLine(Line.Join(fields));
        }

        WriteNow(Reply.Done);
    }

    public void WriteNow(params string[] fields)
    {
        writer.WriteLine(Line.Join(fields));
        writer.Flush();
    }

    public void Dispose() => writer.Dispose();

    private static string[] Fields(Diagnostic problem) => [VerbOf(problem), problem.Code, problem.File ?? "", problem.Message];

    private static string VerbOf(Diagnostic diagnostic) =>
        !diagnostic.IsWarning ? Reply.Error : diagnostic.IsPassing ? Reply.PassingWarning : Reply.Warning;

    private static string[] WebAsset(string verb, OutputFile file, OutputCopying copying)
    {
        var integrity = Convert.ToBase64String(Convert.FromHexString(file.Sha256));
        return [verb, file.Path, file.Sha256[..FingerprintLength], integrity, copying.ModeOf(file)];
    }
}
