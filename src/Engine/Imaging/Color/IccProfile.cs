using System.Numerics;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>What an ICC profile does, judged by its primaries and curves. Its name is not to be trusted.</summary>
/// <param name="Model">The kind of pixels that it fits.</param>
/// <param name="Primaries">Null unless it is an RGB profile with a matrix.</param>
/// <param name="HasSrgbCurves">Whether its curves are within one 8-bit step of sRGB's.</param>
internal sealed record IccProfile(ColorModel Model, Primaries? Primaries, bool HasSrgbCurves)
{
    public bool IsSrgb => HasSrgbCurves && (Model == ColorModel.Grey || Primaries?.IsCloseTo(Primaries.Srgb) == true);

    /// <summary>Null when the profile is damaged or describes no device.</summary>
    public static IccProfile? Read(byte[] profile)
    {
        try
        {
            return profile.HasAt(36, "acsp"u8) ? Read(profile.FourCc(16), ReadTags(profile)) : null;
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    private static IccProfile? Read(string space, Dictionary<string, ReadOnlyMemory<byte>> tags)
    {
        var hasTable = tags.ContainsKey("A2B0") || tags.ContainsKey("A2B1");
        string[] curves = ["rTRC", "gTRC", "bTRC"], colorants = ["rXYZ", "gXYZ", "bXYZ"];
        return space switch
        {
            "RGB " when curves.Concat(colorants).All(tags.ContainsKey) => new(
                ColorModel.Rgb, new(Xyz(tags["rXYZ"].Span), Xyz(tags["gXYZ"].Span), Xyz(tags["bXYZ"].Span)),
                curves.All(name => IsSrgbCurve(tags[name].Span))),
            "GRAY" when tags.TryGetValue("kTRC", out var curve) => new(ColorModel.Grey, null, IsSrgbCurve(curve.Span)),
            "RGB " when hasTable => new(ColorModel.Rgb, null, false),
            "GRAY" when hasTable => new(ColorModel.Grey, null, false),
            "CMYK" when hasTable => new(ColorModel.Cmyk, null, false),
            _ => null,
        };
    }

    private static Dictionary<string, ReadOnlyMemory<byte>> ReadTags(byte[] profile)
    {
        Dictionary<string, ReadOnlyMemory<byte>> tags = [];
        for (long i = 0, count = profile.U32Be(128); i < count; i++)
        {
            var entry = profile.Part(132 + (12 * i), 12);
            var length = profile.Part(entry.U32Be(4), entry.U32Be(8)).Length;
            tags[entry.FourCc(0)] = profile.AsMemory((int)entry.U32Be(4), length);
        }

        return tags;
    }

    private static bool IsSrgbCurve(ReadOnlySpan<byte> curve)
    {
        for (var level = 0; level <= 255; level += 5)
        {
            var linear = Evaluate(curve, level / 255.0);
            var encoded = linear <= 0.0031308 ? 12.92 * linear : (1.055 * Math.Pow(linear, 1 / 2.4)) - 0.055;
            if (!(Math.Abs((encoded * 255) - level) <= 1))
            {
                return false;
            }
        }

        return true;
    }

    private static double Evaluate(ReadOnlySpan<byte> curve, double x)
    {
        if (curve.StartsWith("para"u8))
        {
            // Only the kinds with a straight foot can match sRGB.
            return curve.U16Be(8) is not (3 or 4) ? double.NaN
                : x >= Fixed(curve, 28) ? Math.Pow((Fixed(curve, 16) * x) + Fixed(curve, 20), Fixed(curve, 12)) + Offset(curve, 32)
                : (Fixed(curve, 24) * x) + Offset(curve, 36);
        }

        var last = curve.U32Be(8) - 1;
        if (last < 1)
        {
            return double.NaN;
        }

        var below = Math.Min((long)(x * last), last - 1);
        return double.Lerp(curve.U16Be(12 + (2 * below)), curve.U16Be(14 + (2 * below)), (x * last) - below) / 65535;

        static double Offset(ReadOnlySpan<byte> curve, int at) => curve.U16Be(8) == 4 ? Fixed(curve, at) : 0;
    }

    private static Vector3 Xyz(ReadOnlySpan<byte> tag) => new(Fixed(tag, 8), Fixed(tag, 12), Fixed(tag, 16));

    private static float Fixed(ReadOnlySpan<byte> tag, int offset) => tag.I32Be(offset) / 65536f;
}
