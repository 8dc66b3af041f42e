using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>
/// Writes 1, 4 or 8 bits with a palette, 16 as 5-5-5, 24, or 32 with alpha. ImageSharp 2.1 fails on narrow one-bit pictures.
/// </summary>
internal static class BmpWriter
{
    private const int FileHeader = 14, InfoHeader = 40, V4Header = 108, PixelsPerMetre = 3780, BitFields = 3, SrgbTag = 0x73524742;

    public static byte[] Write(Image pixels, EncodeRequest request)
    {
        using var scope = new ImageScope();
        var bits = (request.Encoder as BmpSettings)?.BitDepth ?? (pixels.Bands * 8);
        var image = bits == 32 ? pixels : pixels.FlattenOn(request.Background, scope);
        var colors = ToArgb(image);
        if (bits <= 8 && colors.Distinct().Skip(1 << bits).Any())
        {
            var reduced = image.PngsaveBuffer(compression: 0, palette: true, q: 100, bitdepth: bits, keep: Enums.ForeignKeep.None);
            colors = ToArgb(Image.PngloadBuffer(reduced).In(scope));
        }

        int[] palette = bits <= 8 ? [.. colors.Distinct().Order()] : [];
        var stride = (int)((((long)pixels.Width * bits) + 31) / 32 * 4);
        var header = Header(pixels, bits, palette, checked(stride * pixels.Height));
        var file = new byte[header.Length + (stride * pixels.Height)];
        header.CopyTo(file, 0);
        for (var i = 0; i < colors.Length; i++)
        {
            var (row, x, color) = (file.Length - ((1 + (i / pixels.Width)) * stride), i % pixels.Width, colors[i]);
            var value = bits switch
            {
                <= 8 => Array.BinarySearch(palette, color) << (8 - bits - (x * bits % 8)),
                16 => (FiveBits(color >> 16) << 10) | (FiveBits(color >> 8) << 5) | FiveBits(color),
                _ => color,
            };
            for (var part = 0; part * 8 < bits; part++)
            {
                file[row + (x * bits / 8) + part] |= (byte)(value >> (8 * part));
            }
        }

        return file;
    }

    private static byte[] Header(Image pixels, int bits, int[] palette, int dataLength)
    {
        int[] masks = bits == 32 ? [0xFF0000, 0xFF00, 0xFF, 0xFF << 24, SrgbTag, .. new int[12]] : [];
        var infoLength = bits == 32 ? V4Header : InfoHeader;
        // Some readers expect a full palette, whatever the header counts.
        int[] entries = bits <= 8 ? [.. palette.Select(color => color & 0xFFFFFF), .. new int[(1 << bits) - palette.Length]] : [];
        var offset = FileHeader + infoLength + (4 * entries.Length);
        int[] words =
        [
            offset + dataLength, 0, offset, infoLength, pixels.Width, pixels.Height, 1 | (bits << 16), bits == 32 ? BitFields : 0, dataLength,
            PixelsPerMetre, PixelsPerMetre, entries.Length, 0, .. masks, .. entries,
        ];
        return [.. "BM"u8, .. words.SelectMany(BitConverter.GetBytes)];
    }

    private static int[] ToArgb(Image image)
    {
        var (samples, bands) = (image.WriteToMemory<byte>(), image.Bands);
        var colors = new int[samples.Length / bands];
        for (int i = 0, at = 0; i < colors.Length; i++, at += bands)
        {
            colors[i] = ((bands == 4 ? samples[at + 3] : 255) << 24) | (samples[at] << 16) | (samples[at + 1] << 8) | samples[at + 2];
        }

        return colors;
    }

    private static int FiveBits(int channel) => (((channel & 255) * 31) + 127) / 255;
}
