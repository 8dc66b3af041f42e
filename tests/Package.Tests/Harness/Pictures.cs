using System.Text;
using NetVips;

namespace AssetPipeline.Package.Tests.Harness;

internal static class Pictures
{
    /// <summary>In the metadata of every picture made here, so that a leaked source is found wherever it ends up.</summary>
    public const string Secret = "taken-at-a-private-address";

    /// <summary>A noisy gradient that differs with the seed.</summary>
    public static byte[] Jpeg(int seed = 0, int width = 96, int height = 64)
    {
        var random = new Random(seed);
        var pixels = new byte[width * height * 3];
        for (var i = 0; i < pixels.Length; i++)
        {
            var (x, y, channel) = (i / 3 % width, i / 3 / width, i % 3);
            pixels[i] = (byte)((channel switch { 0 => x * 200 / width, 1 => y * 200 / height, _ => seed * 53 % 200 }) + random.Next(24));
        }

        using var image = Image.NewFromMemoryCopy<byte>(pixels, width, height, 3, Enums.BandFormat.Uchar);
        var jpeg = image.JpegsaveBuffer(q: 95, keep: Enums.ForeignKeep.None);
        return [0xFF, 0xD8, 0xFF, 0xFE, 0, (byte)(Secret.Length + 2), .. Encoding.ASCII.GetBytes(Secret), .. jpeg.AsSpan(2)];
    }

    public static (int Width, int Height) Size(byte[] file)
    {
        using var image = Image.NewFromBuffer(file);
        return (image.Width, image.Height);
    }

    public static byte[] Pixels(byte[] file)
    {
        using var image = Image.NewFromBuffer(file);
        return image.WriteToMemory<byte>();
    }
}
