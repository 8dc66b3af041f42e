using System.Globalization;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Tags;

/// <summary>Numbers as tags hold them in text: decimals, fractions and degrees.</summary>
internal static partial class TagNumbers
{
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Takes <c>2.8</c> and <c>1/250</c>. Null for a zero denominator.</summary>
    public static double? Parse(string? text)
    {
        var value = text?.Split('/') switch
        {
            [var whole] => Plain(whole),
            [var top, var bottom] => Plain(top) / Plain(bottom),
            _ => double.NaN,
        };
        return double.IsFinite(value) ? value : null;
    }

    /// <summary>Takes signed decimal degrees, XMP's <c>48,51.4N</c>, and <c>48°51'24" N</c>.</summary>
    public static double? ParseDegrees(string? text, char positive, char negative)
    {
        if (DegreesPattern().Match(text ?? "") is not { Success: true, Groups: var parts })
        {
            return Parse(text?.TrimEnd('°'));
        }

        var (minutes, seconds, side) = (Plain("0" + parts[2].Value), Plain("0" + parts[3].Value), char.ToUpperInvariant(parts[4].Value[0]));
        var degrees = Plain(parts[1].Value) + (minutes / 60) + (seconds / 3600);
        return minutes >= 60 || seconds >= 60 ? null : side == positive ? degrees : side == negative ? -degrees : null;
    }

    /// <summary>The simplest fraction of 31-bit numbers that gives the value, or comes nearest.</summary>
    public static (long Top, long Bottom) ToFraction(double value)
    {
        var (top, bottom, lastTop, lastBottom) = (1.0, 0.0, 0.0, 1.0);
        var target = Math.Abs(value);
        for (var rest = target; bottom == 0 || Math.Abs((top / bottom) - target) > target * 1e-13; rest = 1 / (rest - Math.Floor(rest)))
        {
            var (nextTop, nextBottom) = ((Math.Floor(rest) * top) + lastTop, (Math.Floor(rest) * bottom) + lastBottom);
            if (!(nextTop <= int.MaxValue && nextBottom <= int.MaxValue))
            {
                break;
            }

            (top, bottom, lastTop, lastBottom) = (nextTop, nextBottom, top, bottom);
        }

        return (Math.Sign(value) * (long)top, (long)bottom);
    }

    private static double Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    [GeneratedRegex("""^([0-9]+(?:\.[0-9]+)?)(?:[°, ]+([0-9]+(?:\.[0-9]+)?)(?:['′, ]+([0-9]+(?:\.[0-9]+)?))?)?[°'′"″ ]*([NSEWnsew])$""")]
    private static partial Regex DegreesPattern();
}
