using System.Globalization;
using System.Text;
using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Writing;

/// <summary>An output's tags as EXIF entries, with the companions that the standard asks for.</summary>
internal sealed class ExifEntries
{
    public ExifEntries(OutputMetadata metadata)
    {
        foreach (var (tag, value) in metadata.Tags.Where(pair => pair.Tag.Home != TagHome.None))
        {
            (tag.Home == TagHome.Image ? Image : tag.Home == TagHome.Exif ? Exif : Gps).AddRange(Encode(tag, value));
        }

        if (metadata["GPSImgDirection"] is not null && metadata["GPSImgDirectionRef"] is null)
        {
            Gps.Add(Text(16, "T"));
        }

        if (Gps.Count > 0)
        {
            Gps.Add(TiffEntry.Of(0, TiffType.Byte, 2, 3, 0, 0));
        }
    }

    public List<TiffEntry> Image { get; } = [];

    public List<TiffEntry> Exif { get; } = [];

    public List<TiffEntry> Gps { get; } = [];

    public bool IsEmpty => Image.Count + Exif.Count + Gps.Count == 0;

    /// <summary>Adds what every EXIF directory must have, if there is one.</summary>
    public ExifEntries Complete(bool isSrgb)
    {
        if (Exif.Count > 0)
        {
            Exif.Add(new(0x9000, TiffType.Undefined, "0232"u8.ToArray()));
            Exif.Add(new(0xA000, TiffType.Undefined, "0100"u8.ToArray()));
            Exif.Add(TiffEntry.Of(0xA001, TiffType.Short, isSrgb ? 1 : 0xFFFF));
        }

        return this;
    }

    // EXIF asks for ASCII, but UTF-8 is what readers expect of anything beyond it.
    private static TiffEntry Text(int id, string text) => new(id, TiffType.Ascii, Encoding.UTF8.GetBytes(text + "\0"));

    private static TiffEntry[] Encode(Tag tag, string value)
    {
        var number = TagNumbers.Parse(value) ?? 0;
        return tag.Kind switch
        {
            TagKind.Short => [TiffEntry.Of(tag.Id, TiffType.Short, (long)number)],
            TagKind.Rational => [Fraction(tag.Id, TiffType.Rational, number)],
            TagKind.SignedRational => [Fraction(tag.Id, TiffType.SignedRational, number)],
            TagKind.Latitude => [Text(tag.Id - 1, number < 0 ? "S" : "N"), Sexagesimal(tag.Id, Math.Abs(number))],
            TagKind.Longitude => [Text(tag.Id - 1, number < 0 ? "W" : "E"), Sexagesimal(tag.Id, Math.Abs(number))],
            TagKind.Altitude =>
                [TiffEntry.Of(tag.Id - 1, TiffType.Byte, number < 0 ? 1 : 0), Fraction(tag.Id, TiffType.Rational, Math.Abs(number))],
            TagKind.UtcDate when PhotoDate.Parse(value) is { Clock: var utc } =>
                [Sexagesimal(tag.Id, utc.TimeOfDay.TotalHours), Text(29, utc.ToString("yyyy:MM:dd", CultureInfo.InvariantCulture))],
            TagKind.Comment => [Comment(tag.Id, value)],
            _ => [Text(tag.Id, value)],
        };
    }

    private static TiffEntry Comment(int id, string text)
    {
        byte[] bytes = Ascii.IsValid(text)
            ? [.. "ASCII\0\0\0"u8, .. Encoding.ASCII.GetBytes(text)]
            : [.. "UNICODE\0"u8, .. Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text)];
        return new(id, TiffType.Undefined, bytes);
    }

    private static TiffEntry Fraction(int id, TiffType type, double value)
    {
        var (top, bottom) = TagNumbers.ToFraction(value);
        return TiffEntry.Of(id, type, top, bottom);
    }

    private static TiffEntry Sexagesimal(int id, double value)
    {
        const long Second = 1_000_000;
        var total = (long)Math.Round(value * 3600 * Second);
        return TiffEntry.Of(
            id, TiffType.Rational, total / (3600 * Second), 1, total / (60 * Second) % 60, 1, total % (60 * Second), Second);
    }
}
