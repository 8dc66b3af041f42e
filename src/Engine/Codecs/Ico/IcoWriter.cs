using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Ico;

/// <summary>
/// Writes the picture at its own size, up to 256 pixels a side, and at each smaller standard size. Entries are 32-bit PNGs.
/// </summary>
internal static class IcoWriter
{
    private const int LargestSide = 256;

    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var own = Math.Min(Math.Max(pixels.Width, pixels.Height), LargestSide);
        var entries = ((int[])[own, 48, 32, 16]).Where(side => side <= own).Distinct().Select(side => Entry(pixels, side)).ToList();

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([0, 0, 1, 0, (byte)entries.Count, 0]);
        var offset = 6 + (16 * entries.Count);
        foreach (var (width, height, png) in entries)
        {
            // A side of 256 is stated as 0.
            writer.Write([(byte)width, (byte)height, 0, 0, 1, 0, 32, 0]);
            writer.Write(png.Length);
            writer.Write(offset);
            offset += png.Length;
        }

        entries.ForEach(entry => writer.Write(entry.Png));
        return stream.ToArray();
    }

    private static (int Width, int Height, byte[] Png) Entry(Image pixels, int side)
    {
        using var scope = new ImageScope();
        var scale = (double)side / Math.Max(pixels.Width, pixels.Height);
        var (width, height) = (Math.Max((int)Math.Round(pixels.Width * scale), 1), Math.Max((int)Math.Round(pixels.Height * scale), 1));
        var rgba = (pixels.Bands == 4 ? pixels : pixels.Bandjoin(255).In(scope)).Copy(interpretation: Enums.Interpretation.Srgb).In(scope);
        if (scale < 1)
        {
            rgba = rgba.Premultiply().In(scope).Resize((double)width / pixels.Width, vscale: (double)height / pixels.Height).In(scope)
                .Unpremultiply().In(scope).Linear([1], [0.5], uchar: true).In(scope);
        }

        return (rgba.Width, rgba.Height, rgba.PngsaveBuffer(compression: 9, keep: Enums.ForeignKeep.None));
    }
}
