namespace AssetPipeline;

/// <summary>The EXIF, IPTC and XMP values that an image's <c>ExposeMetadata</c> lets into the manifest.</summary>
public sealed record ImageExif
{
    /// <summary>The camera's maker.</summary>
    public string? Make { get; init; }
}
