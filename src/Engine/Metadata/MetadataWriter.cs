namespace AssetPipeline.Engine.Metadata;

internal static class MetadataWriter
{
    /// <summary>Puts metadata into a freshly encoded output. Returns the input when there is none, or the format holds none.</summary>
    public static byte[] Embed(byte[] encoded, ImageFormat format, OutputMetadata metadata) =>
        !metadata.IsEmpty
            && format is ImageFormat.Jpeg or ImageFormat.Png or ImageFormat.WebP or ImageFormat.Avif or ImageFormat.Gif or ImageFormat.Tiff
            ? MetadataStripper.Strip(encoded, format, metadata)
            : encoded;
}
