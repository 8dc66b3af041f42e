using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Pipeline;

/// <summary>Warns of a GPS position in the images and side files that a project publishes as they are.</summary>
internal static class LocationCheck
{
    public static IReadOnlyList<Diagnostic> Of(IEnumerable<string> files) =>
        [.. files.AsParallel().AsOrdered().Where(HasLocation).Select(file => ProblemOf(file) with { File = file })];

    private static bool IsSideFile(string path) => path.EndsWith(".xmp", StringComparison.OrdinalIgnoreCase);

    private static Diagnostic ProblemOf(string path) =>
        IsSideFile(path) ? PipelineProblems.SideFileLocation() : PipelineProblems.UnprocessedLocation();

    private static bool HasLocation(string path) => AtomicFile.TryRead(path) is { } file && MetadataOf(file, path) is { HasLocation: true };

    private static SourceMetadata? MetadataOf(byte[] file, string path) =>
        IsSideFile(path) ? SourceMetadata.OfSideFile(file)
        : ImageFormats.All.OrderBy(format => format.HasWeakSignature).FirstOrDefault(format => format.Recognizes(file, path)) is { } found
            ? MetadataReader.Read(file, found.Format)
        : null;
}
