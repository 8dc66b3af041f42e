using System.Numerics;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>An RGB gamut: the XYZ of its red, green and blue, adapted to D50 as ICC profiles state them.</summary>
internal sealed record Primaries(Vector3 Red, Vector3 Green, Vector3 Blue)
{
    public static readonly Vector3 D50 = new(0.9642f, 1, 0.8249f);

    private static readonly Vector2 D65 = new(0.3127f, 0.3290f);

    // System.Numerics multiplies row vectors, so this is the transpose of the matrix as it is usually printed.
    private static readonly Matrix4x4 Bradford =
        Rows(new(0.8951f, -0.7502f, 0.0389f), new(0.2664f, 1.7135f, -0.0685f), new(-0.1614f, 0.0367f, 1.0296f));

    public static Primaries Srgb { get; } = FromChromaticities(new(0.64f, 0.33f), new(0.30f, 0.60f), new(0.15f, 0.06f), D65)!;

    public static Primaries DisplayP3 { get; } = FromChromaticities(new(0.68f, 0.32f), new(0.265f, 0.69f), new(0.15f, 0.06f), D65)!;

    public static Primaries Rec2020 { get; } = FromChromaticities(new(0.708f, 0.292f), new(0.17f, 0.797f), new(0.131f, 0.046f), D65)!;

    private static (string Name, Primaries Primaries)[] Named { get; } =
    [
        ("sRGB", Srgb), ("Display P3", DisplayP3), ("Rec. 2020", Rec2020),
        ("Adobe RGB", FromChromaticities(new(0.64f, 0.33f), new(0.21f, 0.71f), new(0.15f, 0.06f), D65)!),
        ("ProPhoto RGB", FromChromaticities(new(0.7347f, 0.2653f), new(0.1596f, 0.8404f), new(0.0366f, 0.0001f), new(0.3457f, 0.3585f))!),
    ];

    public string? Name => Named.FirstOrDefault(known => IsCloseTo(known.Primaries)).Name;

    /// <summary>Null when the points span no gamut.</summary>
    public static Primaries? FromChromaticities(Vector2 red, Vector2 green, Vector2 blue, Vector2 white)
    {
        var unscaled = Rows(Xyz(red), Xyz(green), Xyz(blue));
        if (!(white.Y > 0) || !Matrix4x4.Invert(unscaled, out var inverse) || !Matrix4x4.Invert(Bradford, out var fromCones))
        {
            return null;
        }

        var whiteXyz = Xyz(white) / white.Y;
        var adapt = Bradford * Matrix4x4.CreateScale(Vector3.Transform(D50, Bradford) / Vector3.Transform(whiteXyz, Bradford)) * fromCones;
        var m = Matrix4x4.CreateScale(Vector3.Transform(whiteXyz, inverse)) * unscaled * adapt;
        var primaries = new Primaries(new(m.M11, m.M12, m.M13), new(m.M21, m.M22, m.M23), new(m.M31, m.M32, m.M33));
        return primaries.Red.Length() + primaries.Green.Length() + primaries.Blue.Length() < 100 ? primaries : null;

        static Vector3 Xyz(Vector2 xy) => new(xy, 1 - xy.X - xy.Y);
    }

    /// <summary>By the code points of ITU-T H.273. Unknown ones are sRGB, as in browsers.</summary>
    public static Primaries FromCicp(int code) => code switch
    {
        5 => FromChromaticities(new(0.64f, 0.33f), new(0.29f, 0.60f), new(0.15f, 0.06f), D65)!,
        6 or 7 => FromChromaticities(new(0.63f, 0.34f), new(0.31f, 0.595f), new(0.155f, 0.07f), D65)!,
        9 => Rec2020,
        11 => FromChromaticities(new(0.68f, 0.32f), new(0.265f, 0.69f), new(0.15f, 0.06f), new(0.314f, 0.351f))!,
        12 => DisplayP3,
        _ => Srgb,
    };

    /// <summary>The tolerance covers the rounding by which the many sRGB profiles differ.</summary>
    public bool IsCloseTo(Primaries other) =>
        Vector3.Distance(Red, other.Red) < 0.002 && Vector3.Distance(Green, other.Green) < 0.002
            && Vector3.Distance(Blue, other.Blue) < 0.002;

    /// <summary>The matrix from linear light in this gamut to linear sRGB, one row for each output channel.</summary>
    public double[,] ToSrgb()
    {
        Matrix4x4.Invert(Rows(Srgb.Red, Srgb.Green, Srgb.Blue), out var fromXyz);
        var m = Rows(Red, Green, Blue) * fromXyz;
        return new double[,] { { m.M11, m.M21, m.M31 }, { m.M12, m.M22, m.M32 }, { m.M13, m.M23, m.M33 } };
    }

    private static Matrix4x4 Rows(Vector3 a, Vector3 b, Vector3 c) => new(a.X, a.Y, a.Z, 0, b.X, b.Y, b.Z, 0, c.X, c.Y, c.Z, 0, 0, 0, 0, 1);
}
