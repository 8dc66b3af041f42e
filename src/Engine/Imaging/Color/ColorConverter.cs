using NetVips;
using static NetVips.Enums;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>Turns stored samples into 8-bit sRGB, with alpha where there is one. Plain 8-bit RGB passes untouched.</summary>
internal static class ColorConverter
{
    public static Image ToRgb8(Image stored, ColorEncoding color, ImageScope scope)
    {
        var channels = color.Model == ColorModel.Cmyk ? 4 : stored.Bands < 3 ? 1 : 3;
        if (color.IsPlain && channels == 3 && stored.Bands <= 4)
        {
            return To8Bits(stored, scope);
        }

        var samples = stored.Bands > channels ? stored.ExtractBand(0, channels).In(scope) : stored;
        var rgb = color switch
        {
            { Hdr: var (transfer, primaries) } => ToneMapper.ToSrgb(AsRgb(samples, scope), transfer, primaries, scope),
            { Profile: { } profile } => Transform(samples, profile, scope),
            { Model: ColorModel.Lab } => FromLab(samples, scope),
            { Model: ColorModel.Cmyk } => MixInks(To8Bits(samples, scope), scope),
            _ => AsRgb(To8Bits(samples, scope), scope),
        };
        return stored.Bands > channels ? rgb.Bandjoin(To8Bits(stored[channels].In(scope), scope)).In(scope) : rgb;
    }

    private static Image Transform(Image samples, byte[] profile, ImageScope scope)
    {
        var deep = samples.Format != BandFormat.Uchar;
        var (fitted, interpretation) = IccProfile.ColorSpaceOf(profile) switch
        {
            "CMYK" => (samples, Interpretation.Cmyk),
            "GRAY" => (samples[0].In(scope), deep ? Interpretation.Grey16 : Interpretation.Bw),
            _ => (AsRgb(samples, scope), deep ? Interpretation.Rgb16 : Interpretation.Srgb),
        };
        return (deep ? Rescale(fitted, BandFormat.Ushort, scope) : fitted).Copy(interpretation: interpretation).In(scope)
            .Mutate(image => image.Set(GValue.BlobType, "icc-profile-data", profile)).In(scope)
            .IccTransform("srgb", intent: Intent.Perceptual, embedded: true, depth: 8).In(scope);
    }

    /// <summary>Takes TIFF's samples, in which a and b are signed. An ICC export reads Lab as relative to D50, as TIFF means it.</summary>
    private static Image FromLab(Image samples, ImageScope scope)
    {
        var (signed, step) = samples.Format == BandFormat.Uchar ? (BandFormat.Char, 1) : (BandFormat.Short, 1 / 256.0);
        var chroma = samples.ExtractBand(1, 2).In(scope).Copy(format: signed).In(scope).Linear([step], [0]).In(scope);
        return samples[0].In(scope).Linear([100 / White(samples.Format)], [0]).In(scope).Bandjoin(chroma).In(scope)
            .Copy(interpretation: Interpretation.Lab).In(scope).IccExport(intent: Intent.Relative, outputProfile: "srgb").In(scope);
    }

    /// <summary>What browsers do with CMYK that has no profile: each ink takes away its share of one channel, and black of all.</summary>
    private static Image MixInks(Image cmyk, ImageScope scope)
    {
        var light = cmyk.Invert().In(scope);
        return light.ExtractBand(0, 3).In(scope).Multiply(light[3].In(scope)).In(scope).Linear([1 / 255.0], [0.5], uchar: true).In(scope);
    }

    private static Image AsRgb(Image samples, ImageScope scope) =>
        samples.Bands == 1 ? samples.Bandjoin(samples, samples).In(scope) : samples;

    private static Image To8Bits(Image samples, ImageScope scope) => Rescale(samples, BandFormat.Uchar, scope);

    private static Image Rescale(Image samples, BandFormat format, ImageScope scope) => samples.Format == format
        ? samples
        : samples.Linear([White(format) / White(samples.Format)], [0.5]).In(scope).Cast(format).In(scope);

    public static double White(BandFormat format) => format switch
    {
        BandFormat.Uchar => byte.MaxValue,
        BandFormat.Char => sbyte.MaxValue,
        BandFormat.Ushort => ushort.MaxValue,
        BandFormat.Short => short.MaxValue,
        BandFormat.Uint => uint.MaxValue,
        BandFormat.Int => int.MaxValue,
        _ => 1,
    };
}
