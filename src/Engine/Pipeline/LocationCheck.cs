using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Pipeline;

/// <summary>Warns of a GPS position in the images that a project publishes as they are.</summary>
internal static class LocationCheck
{
    public static IReadOnlyList<Diagnostic> Of(IEnumerable<string> files) =>
        [.. files.AsParallel().AsOrdered().Where(HasLocation).Select(file => PipelineProblems.UnprocessedLocation() with { File = file })];

    private static bool HasLocation(string path) =>
        AtomicFile.TryRead(path) is { } file
        && ImageFormats.All.OrderBy(format => format.HasWeakSignature).FirstOrDefault(format => format.Recognizes(file, path)) is { } found
        && MetadataReader.Read(file, found.Format).HasLocation;
}
