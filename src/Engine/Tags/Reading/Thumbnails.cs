using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Reading;

internal static class Thumbnails
{
    public static byte[]? Largest(TagReader tags, MetadataBlocks blocks)
    {
        ReadOnlyMemory<byte>[] candidates =
        [
            tags.Exif.Thumbnail,
            tags.Photoshop?.Thumbnail ?? default,
            FromBase64(tags.Xmp["xmp:Thumbnails/xmpGImg:image"] ?? ""),
            .. blocks.Previews,
        ];
        var largest = candidates.Where(bytes => bytes.Span is [0xFF, 0xD8, ..]).DefaultIfEmpty()
            .MaxBy(bytes => bytes.Length);
        return largest.IsEmpty ? null : largest.ToArray();
    }

    /// <summary>Early cameras stored plain RGB rows, which this gives as a JPEG.</summary>
    public static byte[]? FromPlainRows(ExifDirectories exif)
    {
        const int Rgb = 2, MaxSide = 512;
        if (!exif.HasPlainThumbnail || exif.File?.At(exif.Image?.Next) is not { } page || page.Integer(TiffTag.Compression) != 1
            || page.Integer(TiffTag.Photometric) != Rgb
            || page.Integer(TiffTag.Width) is not (> 0 and <= MaxSide and var width)
            || page.Integer(TiffTag.Height) is not (> 0 and <= MaxSide and var height)
            || page.Integer(TiffTag.StripOffsets) is not (> 0 and var start) || start > exif.File.Bytes.Length - (3 * width * height))
        {
            return null;
        }

        using var image = NetVips.Image.NewFromMemoryCopy<byte>(
            exif.File.Bytes.Span.Slice((int)start, (int)(3 * width * height)), (int)width, (int)height, 3, NetVips.Enums.BandFormat.Uchar);
        return image.JpegsaveBuffer(q: 95, keep: NetVips.Enums.ForeignKeep.None);
    }

    private static ReadOnlyMemory<byte> FromBase64(string text)
    {
        var bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out var length) ? bytes.AsMemory(0, length) : default;
    }
}
