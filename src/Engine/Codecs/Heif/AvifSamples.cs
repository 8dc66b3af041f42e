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

    public static Image ForDepth(Image pixels, int bitDepth, ImageScope scope) => bitDepth == 8
        ? pixels
        : pixels.Linear([SixteenBitsPerEight], [0]).In(scope).Cast(Enums.BandFormat.Ushort).In(scope)
            .Copy(interpretation: Enums.Interpretation.Rgb16).In(scope);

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
