using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>
/// Moves between our 8-bit samples and an AVIF's 10 or 12 bits by scaling, as browsers do. libvips only shifts, which would leave
/// white and full opacity a level short.
/// </summary>
internal static class AvifSamples
{
    private const int SixteenBitsPerEight = ushort.MaxValue / byte.MaxValue;

    /// <summary>Three sixteenths of a level in both colour planes, as red, green, blue and alpha.</summary>
    private static readonly double[] HalfCast = [0.263, -0.198, 0.332, 0];

    public static Image ForDepth(Image pixels, int bitDepth, ImageScope scope) => bitDepth == 8
        ? pixels
        : pixels.Linear([SixteenBitsPerEight], [0]).In(scope).Cast(Enums.BandFormat.Ushort).In(scope)
            .Copy(interpretation: Enums.Interpretation.Rgb16).In(scope);

    /// <summary>
    /// The same, for a lossy file. Chromium and Firefox cut deep colour planes down to 8 bits without rounding, which leaves a faint
    /// green cast. Half of it is made up for, so that the error is as small in a decoder that does round.
    /// </summary>
    public static Image ForLossyDepth(Image pixels, int bitDepth, ImageScope scope)
    {
        if (bitDepth == 8)
        {
            return pixels;
        }

        // libvips drops the low bits, so half a step is added to round.
        var step = 1 << (16 - bitDepth);
        var gain = ((1 << 16) - step) / 255.0;
        double[] offsets = [.. HalfCast.Take(pixels.Bands).Select(levels => (levels * gain) + (step / 2))];
        return pixels.Linear([gain], offsets).In(scope).Cast(Enums.BandFormat.Ushort).In(scope)
            .Copy(interpretation: Enums.Interpretation.Rgb16).In(scope);
    }

    /// <summary>Decodes to 8 bits.</summary>
    public static Image Load(byte[] file)
    {
        using var scope = new ImageScope();
        var image = Image.HeifloadBuffer(file, access: Enums.Access.Sequential).In(scope);
        if (image.Format == Enums.BandFormat.Uchar)
        {
            return image.Copy();
        }

        var white = (1 << 16) - (1 << (16 - (int)image.Get("bits-per-sample")));
        return image.Linear([255.0 / white], [0.5], uchar: true).In(scope).Copy(interpretation: Enums.Interpretation.Srgb);
    }
}
