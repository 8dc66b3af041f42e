using AssetPipeline.Engine.Imaging;
using ImageMagick;
using NetVips;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>RGBA pixels from any decoder, with frames stacked.</summary>
internal sealed record Bitmap(int Width, byte[] Rgba)
{
    public int Height => Rgba.Length / 4 / Width;

    public int[] this[int x, int y] => Array.ConvertAll(Rgba.AsSpan(4 * ((y * Width) + x), 4).ToArray(), value => (int)value);

    public static Bitmap Draw(int width, int height, Func<int, int, (int R, int G, int B, int A)> pixel)
    {
        var rgba = new byte[width * height * 4];
        for (var i = 0; i < width * height; i++)
        {
            var (r, g, b, a) = pixel(i % width, i / width);
            (rgba[4 * i], rgba[(4 * i) + 1], rgba[(4 * i) + 2], rgba[(4 * i) + 3]) = ((byte)r, (byte)g, (byte)b, (byte)a);
        }

        return new(width, rgba);
    }

    public static Bitmap Of(Image pixels)
    {
        using var rgba = pixels.Bands == 4 ? pixels.Copy() : pixels.Bandjoin(255);
        return new(pixels.Width, rgba.WriteToMemory<byte>());
    }

    public static Bitmap Of(IMagickImage<byte> image)
    {
        using var pixels = image.GetPixelsUnsafe();
        return new((int)image.Width, pixels.ToByteArray("RGBA"));
    }

    /// <summary>The samples as ImageMagick decodes them, with no colour management.</summary>
    public static Bitmap Read(byte[] file, MagickFormat format = MagickFormat.Unknown)
    {
        using var image = new MagickImage(file, format);
        image.AutoOrient();
        return Of(image);
    }

    /// <summary>Leaves alpha out when it is opaque.</summary>
    public Image ToImage()
    {
        using var scope = new ImageScope();
        var image = Image.NewFromMemoryCopy<byte>(Rgba, Width, Height, 4, Enums.BandFormat.Uchar).In(scope);
        return image.ExtractBand(0, image[3].In(scope).Min() == 255 ? 3 : 4).In(scope).Copy(interpretation: Enums.Interpretation.Srgb);
    }

    public MagickImage ToMagick()
    {
        var image = new MagickImage();
        image.ReadPixels(Rgba, new PixelReadSettings((uint)Width, (uint)Height, StorageType.Char, "RGBA"));
        image.HasAlpha = !image.IsOpaque;
        return image;
    }

    /// <summary>In 8-bit steps, over alpha and the premultiplied channels: the colour of an invisible pixel does not count.</summary>
    public (double Mean, int Max) Difference(Bitmap other)
    {
        Assert.Equal((other.Width, other.Height), (Width, Height));
        var (sum, max, a, b) = (0L, 0, Rgba, other.Rgba);
        for (var i = a.AsSpan().CommonPrefixLength(b); i < a.Length; i++)
        {
            var difference = (i & 3) == 3 ? Math.Abs(a[i] - b[i]) : (Math.Abs((a[i] * a[i | 3]) - (b[i] * b[i | 3])) + 127) / 255;
            (sum, max) = (sum + difference, difference > max ? difference : max);
        }

        return (sum / (0.75 * a.Length), max);
    }

    public void AssertMatches(Bitmap expected, int tolerance = 0) => Assert.InRange(Difference(expected).Max, 0, tolerance);
}
