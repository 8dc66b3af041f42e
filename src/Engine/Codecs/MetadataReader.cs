using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs;

internal static class MetadataReader
{
    public static SourceMetadata Read(byte[] file, ImageFormat format) => new(() => FindBlocks(file, format));

    public static MetadataBlocks FindBlocks(byte[] file, ImageFormat format) =>
        MetadataBlocks.Find(file, ImageFormats.Of(format).MetadataFinder);
}
