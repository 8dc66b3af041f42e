namespace AssetPipeline;

/// <summary>How the application answers requests for images. Set it with <c>services.Configure&lt;ImageServingOptions&gt;</c>.</summary>
public sealed class ImageServingOptions
{
    /// <summary>
    /// Lets a CDN or proxy store an answer whose format was chosen by the request's <c>Accept</c> header. Set it only if every
    /// such cache honours <c>Vary: Accept</c>: one that does not would give one visitor's AVIF to all.
    /// </summary>
    public bool AllowSharedCaches { get; set; }
}
