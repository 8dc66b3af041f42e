namespace AssetPipeline.Markup;

internal static class OwnFile
{
    /// <summary>Whether the build left the variants out, and lists the file at the source's own URL in their place.</summary>
    public static bool StandsInFor(ImageAsset image) =>
        image.Variants is [var only] && image.Own?.File.Path == Uri.UnescapeDataString(only.Url);
}
