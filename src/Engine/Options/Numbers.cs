using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace AssetPipeline.Engine.Options;

/// <summary>Parsers for numbers and their units. They read the same in every locale.</summary>
internal static partial class Numbers
{
    public const int MaxSide = 1_000_000;

    public static readonly Parser<int> Pixels = Whole(1, MaxSide, "px");

    public static readonly Parser<double> Degrees = Decimal(-360, 360, "deg", "°");

    public static readonly Parser<long> Bytes = WithUnits(
        "a size such as 200KB or 1.5MB (a KB is 1000 bytes, a KiB 1024)",
        ("KiB", 1L << 10), ("MiB", 1L << 20), ("GiB", 1L << 30), ("KB", 1e3), ("MB", 1e6), ("GB", 1e9), ("K", 1e3), ("M", 1e6),
        ("G", 1e9), ("bytes", 1), ("B", 1));

    public static readonly Parser<long> PixelCount =
        WithUnits("a number of pixels such as 50000000 or 50MP", ("MP", 1e6), ("M", 1e6), ("px", 1));

    public static readonly Parser<TimeSpan> Duration =
        WithUnits("a time such as 30s or 5min", ("ms", 1), ("min", 60_000), ("m", 60_000), ("s", 1000), ("h", 3_600_000), ("", 1000))
            .Select(milliseconds => TimeSpan.FromMilliseconds(Math.Min(milliseconds, int.MaxValue)));

    public static Parser<int> Whole(int min, int max, params string[] units) =>
        new(Invariant($"a whole number from {min} to {max}"), token => (int)InRange(token, ReadWhole(token, units), min, max));

    public static Parser<double> Decimal(double min, double max, params string[] units) =>
        new(Invariant($"a number from {min} to {max}"), token => InRange(token, Read(token, units), min, max));

    public static Parser<double> Fraction(double min, double max) =>
        new(Invariant($"a number from {min} to {max} ({min * 100:0.##}% to {max * 100:0.##}%)"), token =>
            InRange(token, Math.Round(Read(token, "%") / (token.Text.EndsWith('%') ? 100 : 1), 10), min, max));

    /// <summary>Stops at a comma between digits, which could be a decimal mark, a thousands mark or a separator.</summary>
    public static void RefuseComma(Token token)
    {
        if (CommaBetweenDigits().IsMatch(token.Text))
        {
            throw AmbiguousComma(token);
        }
    }

    public static BadValueException AmbiguousComma(Token token) => new(token, "has an ambiguous comma, which could be a decimal comma")
    {
        Hint = "Write decimals with a point, as in 1.5, and thousands with no mark; between two numbers put a space.",
    };

    private static Parser<long> WithUnits(string expected, params (string Name, double Factor)[] units) => new(expected, token =>
    {
        var (name, factor) = units.FirstOrDefault(unit => token.Text.EndsWith(unit.Name, StringComparison.OrdinalIgnoreCase), ("", 1));
        return (long)InRange(token, Math.Round(Read(token, name) * factor), 1, 1e15);
    });

    private static double ReadWhole(Token token, string[] units)
    {
        if (PointForThousands().IsMatch(token.Text))
        {
            throw new BadValueException(token, "has a point that could be a thousands mark") { Hint = "Write thousands with no mark." };
        }

        var value = Read(token, units);
        return value == Math.Floor(value) ? value : throw new BadValueException(token, "is not a whole number");
    }

    private static double Read(Token token, params string[] units)
    {
        RefuseComma(token);
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return double.TryParse(token.WithoutUnit(units).Text, Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new BadValueException(token, "is not a number");
    }

    private static double InRange(Token token, double value, double min, double max) =>
        value >= min && value <= max ? value : throw new BadValueException(token, "is out of range");

    [GeneratedRegex(@"\d,\d")]
    private static partial Regex CommaBetweenDigits();

    [GeneratedRegex(@"^[1-9]\d?\.\d{3}(?!\d)")]
    private static partial Regex PointForThousands();
}
