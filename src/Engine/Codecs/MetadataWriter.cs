using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs;

internal static class MetadataWriter
{
    /// <summary>Puts metadata into a freshly encoded output. Returns the input when there is none, or the format holds none.</summary>
    public static byte[] Embed(byte[] encoded, ImageFormat format, OutputMetadata metadata) =>
        !metadata.IsEmpty && ImageFormats.Of(format).MetadataFinder is not null
            ? MetadataStripper.Strip(encoded, format, metadata)
            : encoded;
}
