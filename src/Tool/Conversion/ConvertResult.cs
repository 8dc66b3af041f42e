using AssetPipeline.Engine.Core;

namespace AssetPipeline.Tool.Conversion;

internal enum ConvertStatus { Converted, Current, Skipped, Failed }

/// <summary>A dry run knows the path alone.</summary>
internal sealed record ConvertOutput(
    string Path, ImageFormat? Format = null, int? Width = null, int? Height = null,
    long? Bytes = null, double? Score = null, string? Sha256 = null);

internal sealed record ConvertResult(
    string Source, ConvertStatus Status, long SourceBytes, IReadOnlyList<ConvertOutput> Outputs, IReadOnlyList<Diagnostic> Problems)
{
    /// <summary>Takes outputs with bare file names, and gives them the paths that the user would write.</summary>
    public static ConvertResult Of(
        ConvertSource source, ConvertStatus status, IEnumerable<ConvertOutput> outputs, params IEnumerable<Diagnostic> problems) => new(
        source.Path,
        status,
        Math.Max(0, FileStamp.Of(source.FullPath).Length),
        [.. outputs.Select(output => output with { Path = Path.Combine(source.OutputFolder, output.Path) })],
        [.. problems.Select(problem => problem with { File = source.Path })]);
}
