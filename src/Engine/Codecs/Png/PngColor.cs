using System.Numerics;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>Reads a PNG's colour chunks in the specification's order of precedence: cICP, iCCP, sRGB, then gAMA with cHRM.</summary>
internal static class PngColor
{
    private const float Unit = 100_000;

    public static ColorEncoding Read(PngFile png, ColorModel model)
    {
        if (png.Find("cICP").Data.Span is [var primaries, var transfer, 0, 1])
        {
            return ColorEncoding.FromCicp(model, primaries, transfer);
        }

        if (ColorEncoding.FromProfile(model, PngProfile.Read(png)?.Bytes) is { } fromProfile)
        {
            return fromProfile;
        }

        var storedGamma = png.Find("gAMA").Data is { Length: 4 } gama ? new ByteReader(gama).UInt32() : 0;
        if (!png.Find("sRGB").Data.IsEmpty || storedGamma is < 1000 or > 10_000_000)
        {
            return ColorEncoding.Of(model);
        }

        // Writers state 2.2 when they mean sRGB.
        var gamma = (double)Unit / storedGamma;
        var gamut = Gamut(png.Find("cHRM").Data) ?? Primaries.Srgb;
        return ColorEncoding.FromNumbers(model, gamut, Math.Abs(gamma - 2.2) < 0.03 ? null : gamma);
    }

    private static Primaries? Gamut(ReadOnlyMemory<byte> chrm)
    {
        if (chrm.Length != 32)
        {
            return null;
        }

        var reader = new ByteReader(chrm);
        Vector2 Point() => new Vector2(reader.UInt32(), reader.UInt32()) / Unit;
        var (white, red, green, blue) = (Point(), Point(), Point(), Point());
        return Primaries.FromChromaticities(red, green, blue, white);
    }
}
