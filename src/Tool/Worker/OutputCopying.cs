using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Tool.Worker;

/// <summary>Gives each served file the CopyToOutputDirectory of its source, so that an application can run from bin.</summary>
internal sealed class OutputCopying
{
    private readonly Dictionary<string, string> modes = [];
    private readonly string ofProjectFiles = "";

    public OutputCopying(BuildResult result, IReadOnlyList<ImageItem> images)
    {
        if (!images.Any(image => ModeOf(image).Length > 0))
        {
            return;
        }

        // The stylesheet and the favicon belong to no one image.
        ofProjectFiles = "PreserveNewest";
        var assets = result.Assets.ToDictionary(asset => asset.Path);

        // Two sources can share a variant, and then the one that is copied comes last.
        foreach (var image in images.OrderBy(image => ModeOf(image).Length))
        {
            foreach (var path in PathsOf(assets.GetValueOrDefault(image.Path)).Append(image.Path))
            {
                modes[path] = ModeOf(image);
            }
        }
    }

    public string ModeOf(OutputFile file) => modes.GetValueOrDefault(file.Path, ofProjectFiles);

    private static string ModeOf(ImageItem image) => image.Metadata.GetValueOrDefault("CopyToOutputDirectory", "");

    private static IEnumerable<string> PathsOf(AssetResult? asset) => asset is null ? []
        : asset.Renditions().SelectMany(rendition => rendition.Variants).Concat(asset.Copies).Select(variant => variant.File.Path);
}
