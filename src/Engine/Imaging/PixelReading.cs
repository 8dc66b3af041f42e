using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// Reads an 8-bit image's pixels. libvips hands every evaluation to a thread of its own, which costs a small picture more than
/// the work does, so those are read on the calling thread.
/// </summary>
internal static class PixelReading
{
    private const long MostSmallPixels = 512 * 512;

    public static bool IsSmall(this Image image) => (long)image.Width * image.Height <= MostSmallPixels;

    /// <summary>Not for the small end of a large reduction, whose whole input would be worked out at once.</summary>
    public static byte[] ToArray(this Image image)
    {
        if (!image.IsSmall())
        {
            return image.WriteToMemory<byte>();
        }

        using var region = Region.New(image);
        return region.Fetch(0, 0, image.Width, image.Height);
    }

    /// <summary>The bare pixels, to be read in any order.</summary>
    public static Image InMemory(this Image image) => image.IsSmall()
        ? Image.NewFromMemoryCopy<byte>(image.ToArray(), image.Width, image.Height, image.Bands, Enums.BandFormat.Uchar)
        : image.CopyMemory();

    /// <summary>Whether an RGB or RGBA image has no pixel that shows what is behind it.</summary>
    public static bool IsOpaque(this Image image)
    {
        if (image.Bands < 4)
        {
            return true;
        }

        using var alpha = image[3];
        return image.IsSmall() ? !alpha.ToArray().AsSpan().ContainsAnyExcept(byte.MaxValue) : alpha.Min() == byte.MaxValue;
    }
}
