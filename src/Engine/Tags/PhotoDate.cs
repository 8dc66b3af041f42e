using System.Globalization;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Tags;

/// <summary>A reading of a clock, and its offset from UTC when stated. Nothing here consults the machine's time zone.</summary>
internal readonly partial record struct PhotoDate(DateTime Clock, TimeSpan? Offset = null)
{
    public static readonly TimeSpan MaxOffset = TimeSpan.FromHours(14);

    /// <summary>The digits after the decimal point; empty on a whole second.</summary>
    public string SubSeconds => Clock.ToString("fffffff", CultureInfo.InvariantCulture).TrimEnd('0');

    /// <summary>Takes EXIF's form, ISO 8601, and either with the time or the seconds left out.</summary>
    public static PhotoDate? Parse(string? text)
    {
        if (DatePattern().Match(text ?? "") is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int Part(int index) => parts[index].Success ? int.Parse(parts[index].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var offset = ParseOffset(parts[8].Value);
        if (Part(1) < 1 || Part(2) is < 1 or > 12 || Part(3) < 1 || Part(3) > DateTime.DaysInMonth(Part(1), Part(2))
            || Part(4) > 23 || Part(5) > 59 || Part(6) > 59 || (parts[8].Success && offset is null))
        {
            return null;
        }

        return new PhotoDate(new(Part(1), Part(2), Part(3), Part(4), Part(5), Part(6)), offset).WithSubSeconds(parts[7].Value);
    }

    public static TimeSpan? ParseOffset(string? text)
    {
        if (OffsetPattern().Match(text ?? "") is not { Success: true, Groups: var parts })
        {
            return text is "Z" or "z" ? TimeSpan.Zero : null;
        }

        var offset = new TimeSpan(
            int.Parse(parts[1].Value, CultureInfo.InvariantCulture), int.Parse("0" + parts[2].Value, CultureInfo.InvariantCulture), 0);
        return offset > MaxOffset ? null : text![0] == '-' ? -offset : offset;
    }

    public static string Format(TimeSpan offset) =>
        (offset < TimeSpan.Zero ? "-" : "+") + offset.ToString(@"hh\:mm", CultureInfo.InvariantCulture);

    public PhotoDate WithSubSeconds(string? digits) => digits is { Length: > 0 } && digits.All(char.IsAsciiDigit) && SubSeconds == ""
        ? this with { Clock = Clock.AddTicks(int.Parse(digits.PadRight(7, '0')[..7], CultureInfo.InvariantCulture)) }
        : this;

    public string ToExif() => Clock.ToString("yyyy:MM:dd HH:mm:ss", CultureInfo.InvariantCulture);

    public override string ToString() =>
        Clock.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture) + (Offset is { } offset ? Format(offset) : "");

    [GeneratedRegex(@"^([0-9]{4})[-:/.]([0-9]{1,2})[-:/.]([0-9]{1,2})"
        + @"(?:(?:T| +)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\.([0-9]+))?)? ?(Z|[-+][0-9:]+)?)?$")]
    private static partial Regex DatePattern();

    [GeneratedRegex("^[-+]([0-9]{1,2})(?::?([0-5][0-9]))?$")]
    private static partial Regex OffsetPattern();
}
