using AssetPipeline.Catalog;
using AssetPipeline.Markup;

namespace AssetPipeline.Serving;

/// <summary>Pairs each variant with the smaller ones of the same size in a newer format.</summary>
internal static class VariantResources
{
    public static IEnumerable<Resource> Of(ImageAsset image) =>
        from rendition in OwnFile.StandsInFor(image) ? image.Presets.Values : image.Presets.Values.Prepend(image)
        from sameWidth in rendition.Variants.GroupBy(variant => variant.Width, FileOf)
        from file in sameWidth
        let smaller = sameWidth.Where(other => other.Bytes < file.Bytes && other.Format is ImageFormat.Avif or ImageFormat.WebP)
        select new Resource(ResourceKind.Variant, file, [.. smaller.OrderBy(other => other.Bytes)]);

    private static ServedFile FileOf(ImageVariant variant)
    {
        // The name ends in .{the start of its SHA-256}.{extension}
        var hash = Path.GetExtension(Path.GetFileNameWithoutExtension(variant.Url)).TrimStart('.');
        return new(Uri.UnescapeDataString(variant.Url), variant.Format, variant.Bytes, hash);
    }
}
