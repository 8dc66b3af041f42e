using AssetPipeline.Engine.Metadata.Containers;

namespace AssetPipeline.Engine.Metadata.Reading;

internal static class Thumbnails
{
    public static byte[]? Largest(TagReader tags, MetadataBlocks blocks)
    {
        var photoshop = blocks.Photoshop.GetValueOrDefault(PhotoshopResources.Thumbnail);
        ReadOnlyMemory<byte>[] candidates =
        [
            tags.Exif.Thumbnail,
            photoshop[Math.Min(photoshop.Length, PhotoshopResources.ThumbnailHeaderLength)..],
            FromBase64(tags.Xmp["xmp:Thumbnails/xmpGImg:image"] ?? ""),
            .. blocks.Previews,
        ];
        var largest = candidates.Where(bytes => bytes.Span is [0xFF, JpegFile.StartOfImage, ..]).DefaultIfEmpty().MaxBy(bytes => bytes.Length);
        return largest.IsEmpty ? null : largest.ToArray();
    }

    private static ReadOnlyMemory<byte> FromBase64(string text)
    {
        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out var length) ? bytes.AsMemory(0, length) : default;
    }
}
