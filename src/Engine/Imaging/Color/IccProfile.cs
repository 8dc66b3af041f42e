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

    public static string ColorSpaceOf(byte[] profile) => new ByteReader(profile).Seek(16).Text(4);

    /// <summary>Null when the profile is damaged or describes no device.</summary>
    public static IccProfile? Read(byte[] profile)
    {
        try
        {
            return profile.HasAt(36, "acsp"u8) ? Read(ColorSpaceOf(profile), ReadTags(profile)) : null;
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
                ColorModel.Rgb, new(Xyz(tags["rXYZ"]), Xyz(tags["gXYZ"]), Xyz(tags["bXYZ"])),
                curves.All(name => IsSrgbCurve(tags[name]))),
            "GRAY" when tags.TryGetValue("kTRC", out var curve) => new(ColorModel.Grey, null, IsSrgbCurve(curve)),
            "RGB " when hasTable => new(ColorModel.Rgb, null, false),
            "GRAY" when hasTable => new(ColorModel.Grey, null, false),
            "CMYK" when hasTable => new(ColorModel.Cmyk, null, false),
            _ => null,
        };
    }

    private static Dictionary<string, ReadOnlyMemory<byte>> ReadTags(byte[] profile)
    {
        Dictionary<string, ReadOnlyMemory<byte>> tags = [];
        var table = new ByteReader(profile).Seek(128);
        for (var left = table.UInt32(); left > 0; left--)
        {
            var (name, start, length) = (table.Text(4), table.UInt32(), table.UInt32());
            tags[name] = new ByteReader(profile).Seek(start).Take(length);
        }

        return tags;
    }

    private static bool IsSrgbCurve(ReadOnlyMemory<byte> curve)
    {
        for (var level = 0; level <= 255; level += 5)
        {
            var linear = Evaluate(new(curve), level / 255.0);
            var encoded = linear <= 0.0031308 ? 12.92 * linear : (1.055 * Math.Pow(linear, 1 / 2.4)) - 0.055;
            if (!(Math.Abs((encoded * 255) - level) <= 1))
            {
                return false;
            }
        }

        return true;
    }

    private static double Evaluate(ByteReader curve, double x) =>
        curve.Text(4) == "para" ? EvaluateFormula(curve.Skip(4), x) : EvaluateTable(curve.Skip(4), x);

    /// <summary>Only the kinds with a straight foot can match sRGB. Kind 4 adds an offset to each part.</summary>
    private static double EvaluateFormula(ByteReader curve, double x)
    {
        var kind = curve.UInt16();
        if (kind is not (3 or 4))
        {
            return double.NaN;
        }

        var (gamma, gain, bias, footGain, footEnd) = (Fixed(curve.Skip(2)), Fixed(curve), Fixed(curve), Fixed(curve), Fixed(curve));
        var (offset, footOffset) = kind == 4 ? (Fixed(curve), Fixed(curve)) : (0, 0);
        return x >= footEnd ? Math.Pow((gain * x) + bias, gamma) + offset : (footGain * x) + footOffset;
    }

    private static double EvaluateTable(ByteReader curve, double x)
    {
        var last = curve.UInt32() - 1;
        if (last < 1)
        {
            return double.NaN;
        }

        var below = Math.Min((long)(x * last), last - 1);
        return double.Lerp(curve.Skip(2 * below).UInt16(), curve.UInt16(), (x * last) - below) / ushort.MaxValue;
    }

    private static Vector3 Xyz(ReadOnlyMemory<byte> tag)
    {
        var reader = new ByteReader(tag).Skip(8);
        return new(Fixed(reader), Fixed(reader), Fixed(reader));
    }

    private static float Fixed(ByteReader reader) => reader.Int32() / 65536f;
}
