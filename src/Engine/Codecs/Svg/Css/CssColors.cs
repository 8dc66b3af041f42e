using System.Globalization;
using System.Numerics;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Svg.Css;

/// <summary>Rewrites the colours of CSS Color 4 and 5 that librsvg does not read. Like Chromium, it clips them to sRGB.</summary>
internal static class CssColors
{
    /// <summary>What 100% stands for on the two colour axes, and for chroma.</summary>
    private const double LabAxis = 125, LabChroma = 150, OklabAxis = 0.4;

    private static readonly Primaries XyzD50 = new(Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ);

    private static readonly (string Name, double PerTurn)[] AngleUnits =
        [("deg", 360), ("grad", 400), ("rad", Math.Tau), ("turn", 1), ("", 360)];

    public static string Simplify(string value) => CssSyntax.ReplaceFunctions(value, (name, arguments) => name switch
    {
        "light-dark" => Simplify(CssSyntax.SplitAtCommas(arguments)[0]),
        "hsl" or "hsla" or "hwb" or "lab" or "lch" or "oklab" or "oklch" or "color" => Simplify(name, arguments.ToLowerInvariant()),
        _ => null,
    });

    /// <summary>Browsers blend a gradient in Oklab when one of its stops has such a colour.</summary>
    public static bool HasWideGamutSyntax(string value) =>
        CssSyntax.FunctionNames(value).Any(name => name is "lab" or "lch" or "oklab" or "oklch" or "color");

    private static string? Simplify(string function, string arguments)
    {
        var halves = arguments.Split('/');
        var parts = halves[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (arguments.Contains(',') || arguments.Contains('(') || halves.Length > 2)
        {
            return null;
        }

        var alpha = halves.Length == 2 ? Number(halves[1].Trim(), 1) : 1;
        if (function is "hsl" or "hsla" or "hwb")
        {
            // librsvg reads these two itself, but only with percent signs.
            return parts is [var hue, var second, var third]
                ? FormattableString.Invariant($"{function}({hue} {Number(second, 100)}% {Number(third, 100)}% / {alpha})")
                : null;
        }

        var channels = ToLinearSrgb(function, parts)?.Select(light => Math.Round(255 * Encode(Math.Clamp(light, 0, 1)))).ToArray();
        return channels is [var red, var green, var blue] && double.IsFinite(red + green + blue + alpha)
            ? FormattableString.Invariant($"rgba({red},{green},{blue},{alpha})")
            : null;
    }

    private static double[]? ToLinearSrgb(string function, string[] parts) => (function, parts) switch
    {
        ("lab", [var l, var a, var b]) => FromLab(Number(l, 100), (Number(a, LabAxis), Number(b, LabAxis))),
        ("lch", [var l, var chroma, var hue]) => FromLab(Number(l, 100), FromPolar(Number(chroma, LabChroma), hue)),
        ("oklab", [var l, var a, var b]) => FromOklab(Number(l, 1), (Number(a, OklabAxis), Number(b, OklabAxis))),
        ("oklch", [var l, var chroma, var hue]) => FromOklab(Number(l, 1), FromPolar(Number(chroma, OklabAxis), hue)),
        ("color", ["srgb", _, _, _]) => [.. Channels(parts).Select(Decode)],
        ("color", ["srgb-linear", _, _, _]) => [.. Channels(parts)],
        ("color", ["display-p3", _, _, _]) => Multiply(Primaries.DisplayP3.ToSrgb(), [.. Channels(parts).Select(Decode)]),
        _ => null,
    };

    private static IEnumerable<double> Channels(string[] parts) => parts.Skip(1).Select(part => Number(part, 1));

    private static double[] FromLab(double lightness, (double A, double B) axes)
    {
        const double Knee = 6.0 / 29;
        static double Expand(double value) => value > Knee ? Math.Pow(value, 3) : 3 * Knee * Knee * (value - (4.0 / 29));

        var y = (Math.Clamp(lightness, 0, 100) + 16) / 116;
        var (x, z) = (y + (axes.A / 500), y - (axes.B / 200));
        return Multiply(XyzD50.ToSrgb(), [Primaries.D50.X * Expand(x), Expand(y), Primaries.D50.Z * Expand(z)]);
    }

    // The two matrices are those that define Oklab.
    private static double[] FromOklab(double lightness, (double A, double B) axes)
    {
        double[,] toCones = { { 1, 0.39633778, 0.21580376 }, { 1, -0.10556135, -0.06385417 }, { 1, -0.08948418, -1.29148555 } };
        double[,] toSrgb =
        {
            { 4.07674166, -3.30771159, 0.23096993 }, { -1.26843800, 2.60975740, -0.34131940 }, { -0.00419609, -0.70341861, 1.70761470 },
        };
        var cones = Multiply(toCones, [Math.Clamp(lightness, 0, 1), axes.A, axes.B]).Select(root => Math.Pow(root, 3));
        return Multiply(toSrgb, [.. cones]);
    }

    private static (double A, double B) FromPolar(double chroma, string hue)
    {
        var unit = AngleUnits.First(unit => hue.EndsWith(unit.Name, StringComparison.Ordinal));
        var (sine, cosine) = Math.SinCos(Number(hue[..^unit.Name.Length], double.NaN) / unit.PerTurn * Math.Tau);
        return (Math.Max(chroma, 0) * cosine, Math.Max(chroma, 0) * sine);
    }

    /// <summary>NaN for what is no number.</summary>
    private static double Number(string text, double hundredPercent) => text switch
    {
        "none" => 0,
        [.. var percent, '%'] => Number(percent, double.NaN) * hundredPercent / 100,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN,
    };

    private static double[] Multiply(double[,] matrix, double[] vector) =>
        [.. Enumerable.Range(0, 3).Select(row => Enumerable.Range(0, 3).Sum(column => matrix[row, column] * vector[column]))];

    private static double Decode(double value) =>
        Math.Abs(value) <= 0.04045 ? value / 12.92 : Math.CopySign(Math.Pow((Math.Abs(value) + 0.055) / 1.055, 2.4), value);

    private static double Encode(double light) => light <= 0.0031308 ? 12.92 * light : (1.055 * Math.Pow(light, 1 / 2.4)) - 0.055;
}
