using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing;
using SixLabors.ImageSharp.Processing.Processors.Quantization;
using Enums = NetVips.Enums;
using Image = NetVips.Image;

namespace AssetPipeline.Engine.Imaging.Palettes;

/// <summary>Reduces a picture to a palette.</summary>
/// <param name="Colors">The most colours to use, 2 to 256.</param>
/// <param name="Dither">0 to 1.</param>
/// <param name="Effort">1 to 10.</param>
internal sealed record Quantizer(int Colors, double Dither, int Effort)
{
    /// <summary>Below quality 100, fewer colours are used where they are enough.</summary>
    public IndexedImage Apply(Image pixels, int quality)
    {
        using var scope = new ImageScope();

        // libvips offers libimagequant only through its savers, and only at PNG's four depths.
        var depth = Colors switch { <= 2 => 1, <= 4 => 2, <= 16 => 4, _ => 8 };
        var source = Colors == 1 << depth ? pixels : ToAtMost(pixels).In(scope);
        var png = source.PngsaveBuffer(
            compression: 0, palette: true, q: quality, dither: ReferenceEquals(source, pixels) ? Dither : 0, bitdepth: depth, effort: Effort,
            keep: Enums.ForeignKeep.None);
        return IndexedImage.Exactly(Image.PngloadBuffer(png, access: Enums.Access.Sequential).In(scope))!;
    }

    /// <summary>Any number of colours, by Wu's method.</summary>
    public Image ToAtMost(Image pixels)
    {
        if (IndexedImage.Exactly(pixels)?.Colors.Length <= Colors)
        {
            return pixels.Copy();
        }

        using var rgba = pixels.Bands == 4 ? pixels.Copy() : pixels.Bandjoin(255);
        var bytes = rgba.WriteToMemory<byte>();
        var dither = Dither > 0 ? KnownDitherings.FloydSteinberg : null;
        var options = new QuantizerOptions { MaxColors = Colors, Dither = dither, DitherScale = (float)Dither };
        var oneThread = new Configuration { MaxDegreeOfParallelism = 1 };
        using (var wrapped = SixLabors.ImageSharp.Image.WrapMemory<Rgba32>(oneThread, bytes.AsMemory(), pixels.Width, pixels.Height))
        {
            wrapped.Mutate(image => image.Quantize(new WuQuantizer(options)));
        }

        using var reduced = Image.NewFromMemoryCopy<byte>(bytes, pixels.Width, pixels.Height, 4, Enums.BandFormat.Uchar);
        using var bands = reduced.ExtractBand(0, n: pixels.Bands);
        return bands.Copy(interpretation: Enums.Interpretation.Srgb);
    }
}
