using System.Globalization;

namespace AssetPipeline.Engine.Tags;

/// <summary>Checks a tag's value, from a file or from a project, and gives it one spelling.</summary>
internal static class TagValues
{
    /// <summary>Null when the tag cannot take the text.</summary>
    public static string? Canonical(Tag tag, string? text) => text is null ? null : tag.Kind switch
    {
        TagKind.Text or TagKind.Comment => TagText.Clean(text),
        TagKind.List => TagText.Clean(string.Join(';', text.Split(text.Contains(';') ? ';' : ',').Select(TagText.Clean).OfType<string>())),
        TagKind.Date => PhotoDate.Parse(text)?.ToString(),
        TagKind.UtcDate => PhotoDate.Parse(text) is { Clock.Year: > 1 and < 9999 } date
            ? new PhotoDate(date.Clock - (date.Offset ?? TimeSpan.Zero), TimeSpan.Zero).ToString()
            : null,
        TagKind.Offset => PhotoDate.ParseOffset(text) is { } offset ? PhotoDate.Format(offset) : null,
        TagKind.Digits => text is { Length: > 0 and <= 9 } && text.All(char.IsAsciiDigit) ? text : null,
        TagKind.North => text is "T" or "t" or "M" or "m" ? text.ToUpperInvariant() : null,
        TagKind.Short => (TagNumbers.Parse(WithoutUnit(tag, text)) ?? Named(tag, text)) is { } number && double.IsInteger(number)
            ? Within(number, 0, tag.Max)
            : null,
        TagKind.Rational => Within(TagNumbers.Parse(WithoutUnit(tag, text)), 0, tag.Max),
        TagKind.Latitude => Within(TagNumbers.ParseDegrees(text, 'N', 'S'), -tag.Max, tag.Max),
        TagKind.Longitude => Within(TagNumbers.ParseDegrees(text, 'E', 'W'), -tag.Max, tag.Max),
        _ => Within(TagNumbers.Parse(WithoutUnit(tag, text)), -tag.Max, tag.Max),
    };

    public static string Expected(Tag tag) => tag.Kind switch
    {
        TagKind.Text or TagKind.Comment => "some text",
        TagKind.List => "words separated by commas",
        TagKind.Date or TagKind.UtcDate => "a date such as 2024-05-01 10:00 or 2024-05-01T10:00:30+02:00",
        TagKind.Offset => "an offset from -14:00 to +14:00",
        TagKind.Digits => "one to nine digits",
        TagKind.North => "T for true north or M for magnetic north",
        TagKind.Short when ChoicesOf(tag) is { } choices => $"one of {string.Join(", ", Enum.GetNames(choices))}, or its EXIF number",
        TagKind.Short => FormattableString.Invariant($"a whole number from 0 to {tag.Max}"),
        TagKind.Rational => FormattableString.Invariant($"a number from 0 to {tag.Max}, such as 2.8 or 1/250"),
        TagKind.Latitude => "degrees from -90 to 90, such as 48.85 or 33.86 S",
        TagKind.Longitude => "degrees from -180 to 180, such as 2.35 or 74.01 W",
        TagKind.Altitude => "metres above sea level, such as 35 or -12.5",
        _ => "a number such as -0.7 or 1/3",
    };

    // Adding zero turns a negative zero into a plain one.
    private static string? Within(double? value, int min, int max) =>
        value >= min && value <= max ? TagNumbers.Format(value.Value + 0.0) : null;

    private static string WithoutUnit(Tag tag, string text)
    {
        var (before, after) = tag.Name switch
        {
            "FNumber" => ("f/", ""),
            "ExposureTime" => ("", "s"),
            "FocalLength" or "FocalLengthIn35mmFormat" => ("", "mm"),
            "GPSAltitude" or "SubjectDistance" => ("", "m"),
            _ => ("", ""),
        };
        text = text.StartsWith(before, StringComparison.OrdinalIgnoreCase) ? text[before.Length..] : text;
        return text.EndsWith(after, StringComparison.OrdinalIgnoreCase) ? text[..^after.Length] : text;
    }

    private static double? Named(Tag tag, string text) =>
        ChoicesOf(tag) is { } choices && text.All(char.IsAsciiLetter) && Enum.TryParse(choices, text, ignoreCase: true, out var value)
            ? Convert.ToInt32(value, CultureInfo.InvariantCulture)
            : null;

    private static Type? ChoicesOf(Tag tag) => tag.Name switch
    {
        "ExposureProgram" => typeof(ExposureProgram),
        "ExposureMode" => typeof(ExposureMode),
        "MeteringMode" => typeof(MeteringMode),
        "WhiteBalance" => typeof(WhiteBalance),
        _ => null,
    };
}
