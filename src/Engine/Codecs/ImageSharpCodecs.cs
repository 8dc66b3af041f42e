using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.PixelFormats;

namespace AssetPipeline.Engine.Codecs;

/// <summary>The bridge to ImageSharp, for TGA. No codec is registered: each caller names the one for the format that we sniffed.</summary>
internal static class ImageSharpCodecs
{
    private static readonly Configuration Bare = new() { MaxDegreeOfParallelism = 1 };

    /// <summary>Gives RGBA.</summary>
    public static byte[] Decode(byte[] file, IImageDecoder decoder, SourceHeader header)
    {
        try
        {
            using var image = Image.Load<Rgba32>(Bare, file, decoder);
            var pixels = new byte[checked(image.Width * image.Height * 4)];
            image.CopyPixelDataTo(pixels);
            return (image.Width, image.Height) == (header.Width, header.Height) ? pixels : throw new InvalidDataException();
        }
        // On damaged data ImageSharp throws whatever the failing line happens to throw.
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw new InvalidDataException("its picture data cannot be decoded", exception);
        }
    }

    public static byte[] Encode(NetVips.Image pixels, IImageEncoder encoder)
    {
        var bytes = pixels.WriteToMemory<byte>();
        using Image image = pixels.Bands == 4
            ? Image.LoadPixelData<Rgba32>(Bare, bytes, pixels.Width, pixels.Height)
            : Image.LoadPixelData<Rgb24>(Bare, bytes, pixels.Width, pixels.Height);
        using var stream = new MemoryStream();
        image.Save(stream, encoder);
        return stream.ToArray();
    }
}
