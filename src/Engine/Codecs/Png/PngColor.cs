using System.IO.Compression;
using System.Numerics;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>Reads a PNG's colour chunks in the specification's order of precedence: cICP, iCCP, sRGB, then gAMA with cHRM.</summary>
internal static class PngColor
{
    private const int LargestProfile = 16 << 20;

    public static ColorEncoding Read(PngLayout png, ColorModel model)
    {
        if (png.Find("cICP").Span is [var primaries, var transfer, 0, 1])
        {
            return ColorEncoding.FromCicp(model, primaries, transfer);
        }

        if (png.Find("iCCP") is { IsEmpty: false } iccp && ColorEncoding.FromProfile(model, Inflate(iccp.Span)) is { } fromProfile)
        {
            return fromProfile;
        }

        if (!png.Find("sRGB").IsEmpty || png.Find("gAMA") is not { Length: 4 } gama || gama.Span.U32Be(0) is < 1000 or > 10_000_000)
        {
            return ColorEncoding.Of(model);
        }

        // Writers state 2.2 when they mean sRGB.
        var gamma = 100_000.0 / gama.Span.U32Be(0);
        return ColorEncoding.FromNumbers(model, Gamut(png.Find("cHRM")) ?? Primaries.Srgb, Math.Abs(gamma - 2.2) < 0.03 ? null : gamma);
    }

    private static Primaries? Gamut(ReadOnlyMemory<byte> chrm)
    {
        return chrm.Length == 32 ? Primaries.FromChromaticities(Point(8), Point(16), Point(24), Point(0)) : null;

        Vector2 Point(int at) => new Vector2(chrm.Span.U32Be(at), chrm.Span.U32Be(at + 4)) / 100_000;
    }

    private static byte[]? Inflate(ReadOnlySpan<byte> iccp)
    {
        try
        {
            using var stream = new ZLibStream(new MemoryStream(iccp.From(iccp.IndexOf((byte)0) + 2).ToArray()), CompressionMode.Decompress);
            var size = new byte[4];
            stream.ReadExactly(size);
            var profile = new byte[Math.Clamp(size.U32Be(0), 4, LargestProfile)];
            size.CopyTo(profile, 0);
            stream.ReadExactly(profile.AsSpan(4));
            return profile;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException)
        {
            return null;
        }
    }
}
