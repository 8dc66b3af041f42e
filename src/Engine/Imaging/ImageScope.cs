using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// Disposes the steps of a libvips pipeline together. A step left to the finaliser keeps all the pixels above it alive,
/// unseen by the garbage collector.
/// </summary>
internal sealed class ImageScope : IDisposable
{
    private readonly List<Image> _images = [];

    public Image Own(Image image)
    {
        _images.Add(image);
        return image;
    }

    public void Dispose() => _images.ForEach(image => image.Dispose());
}

internal static class ImageScopeExtensions
{
    public static Image In(this Image image, ImageScope scope) => scope.Own(image);
}
