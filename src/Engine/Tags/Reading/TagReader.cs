using System.Globalization;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>
/// Finds the value of each tag of the table: in EXIF, else XMP, else IPTC, else PNG's text. A damaged value counts as absent.
/// </summary>
internal sealed class TagReader(MetadataBlocks blocks)
{
    private const int WindowsTitle = 0x9C9B, WindowsAuthor = 0x9C9D, WindowsKeywords = 0x9C9E, ApexShutter = 0x9201, ApexAperture = 0x9202;

    public ExifDirectories Exif { get; } = new(blocks.Exif);

    public PropertyBag Xmp => field ??= XmpReader.Read(blocks.Xmp);

    public PhotoshopResources? Photoshop => field ??= PhotoshopResources.Read(blocks.Photoshop);

    public PropertyBag Iptc => field ??= IptcReader.Read(blocks.Iptc, Photoshop);

    public IReadOnlyList<string> Keywords =>
    [
        .. (Xmp.List("dc:subject") ?? Iptc.List("Keywords") ?? [.. WindowsText(WindowsKeywords)?.Split(';') ?? []])
            .Select(TagText.Clean).OfType<string>().Distinct(),
    ];

    /// <summary>The value in the canonical form of <see cref="TagValues"/>.</summary>
    public string? this[string name] => Read(TagTable.Find(name)!);

    public string? Read(Tag tag) => TagValues.Canonical(tag, FromExif(tag)) ?? TagValues.Canonical(tag, FromXmp(tag))
        ?? TagValues.Canonical(tag, FromElsewhere(tag));

    public double? Number(string name) => TagNumbers.Parse(this[name]);

    public PhotoDate? Date(string name) => PhotoDate.Parse(this[name])?.WithSubSeconds(this[TagTable.CompanionsOf(name).SubSeconds]);

    private string? FromExif(Tag tag) => tag.Kind switch
    {
        TagKind.Short or TagKind.Rational or TagKind.SignedRational => Format(Exif.Number(tag.Home, tag.Id)),
        TagKind.Latitude or TagKind.Longitude =>
            Format(Sexagesimal(tag.Id) * (Exif.Text(TagHome.Gps, tag.Id - 1) is ['S' or 's' or 'W' or 'w', ..] ? -1 : 1)),
        TagKind.Altitude => Format(Exif.Number(TagHome.Gps, tag.Id) * (Exif.Number(TagHome.Gps, tag.Id - 1) is 1 or 3 ? -1 : 1)),
        TagKind.UtcDate =>
            PhotoDate.Parse(Exif.Text(TagHome.Gps, 29)) is { } day && Sexagesimal(tag.Id) is >= 0 and < 23.9999999 and var hours
            ? new PhotoDate(day.Clock.Date.AddMilliseconds(Math.Floor((hours * 3_600_000) + 0.01))).ToString()
            : null,
        TagKind.Comment => Exif.Find(tag.Home, tag.Id) is { } entry ? TagText.DecodeComment(entry.Data.Span, entry.LittleEndian) : null,
        _ => Exif.Text(tag.Home, tag.Id),
    };

    private string? FromXmp(Tag tag) => tag.Name switch
    {
        "Artist" => Xmp.List("dc:creator") is { } names ? string.Join("; ", names) : null,
        "Keywords" => string.Join(';', Keywords) + ";",
        "GPSAltitude" => Format(TagNumbers.Parse(Xmp[tag.Xmp]) * (Xmp["exif:GPSAltitudeRef"] == "1" ? -1 : 1)),
        "Flash" => Xmp["exif:Flash/exif:Fired"] is null ? Xmp["exif:Flash"] : Format(
            FlashPart("Fired") + (2 * FlashPart("Return")) + (8 * FlashPart("Mode")) + (32 * FlashPart("Function"))
                + (64 * FlashPart("RedEyeMode"))),
        _ => Xmp[tag.Xmp],
    };

    private string? FromElsewhere(Tag tag) => tag.Name switch
    {
        "Artist" => Iptc["By-line"] ?? Xmp["tiff:Artist"] ?? WindowsText(WindowsAuthor) ?? blocks.Text.GetValueOrDefault("Author"),
        "Copyright" => Iptc["CopyrightNotice"] ?? Xmp["tiff:Copyright"] ?? blocks.Text.GetValueOrDefault("Copyright"),
        "Credit" => Iptc["Credit"],
        "Title" => Iptc["ObjectName"] ?? WindowsText(WindowsTitle) ?? blocks.Text.GetValueOrDefault("Title"),
        "Description" => Iptc["Caption-Abstract"] ?? Xmp["tiff:ImageDescription"] ?? blocks.Text.GetValueOrDefault("Description"),
        "Software" => blocks.Text.GetValueOrDefault("Software"),
        "LensModel" => Xmp["aux:Lens"],
        "ISO" => Xmp["exifEX:PhotographicSensitivity"] ?? Format(MakerValues.Iso(Exif)),
        "FNumber" => Exif.Number(TagHome.Exif, ApexAperture) is > 0 and var stops
            ? Format(Math.Round(Math.Pow(2, stops / 2), 1))
            : blocks.PictureInfo["FNumber"]?.TrimStart('F'),
        "ExposureTime" => Exif.Number(TagHome.Exif, ApexShutter) is not 0 and > -16 and < 24 and var stops
            ? Format(Math.Round(Math.Pow(2, -stops), 9))
            : Format(TagNumbers.Parse(blocks.PictureInfo["Shutter"]) / 1_000_000),
        "DateTimeOriginal" => Xmp["photoshop:DateCreated"] ?? IptcDate("DateCreated", "TimeCreated"),
        "CreateDate" => Xmp["exif:DateTimeDigitized"] ?? IptcDate("DigitalCreationDate", "DigitalCreationTime"),
        "GPSLatitude" => Xmp["drone-dji:GpsLatitude"],
        "GPSLongitude" => Xmp["drone-dji:GpsLongitude"] ?? Xmp["drone-dji:GpsLongtitude"],
        _ => null,
    };

    // Degrees or hours, then minutes and seconds, which some writers leave out or give as 0/0.
    private double? Sexagesimal(int id) => Exif.Number(TagHome.Gps, id) is { } whole
        ? whole + ((Exif.Number(TagHome.Gps, id, 1) ?? 0) / 60) + ((Exif.Number(TagHome.Gps, id, 2) ?? 0) / 3600)
        : null;

    private double FlashPart(string name) => Xmp["exif:Flash/exif:" + name] is var text && bool.TryParse(text, out var isSet)
        ? (isSet ? 1 : 0)
        : TagNumbers.Parse(text) ?? 0;

    private string? WindowsText(int id) => Exif.Find(TagHome.Image, id) is { } entry ? TagText.DecodeUtf16(entry.Data.Span, true) : null;

    private string? IptcDate(string dateName, string timeName) => Iptc[dateName] is { Length: 8 } date
        ? $"{date[..4]}-{date[4..6]}-{date[6..]}"
            + (Iptc[timeName] is { Length: >= 6 } time ? $"T{time[..2]}:{time[2..4]}:{time[4..]}" : "")
        : null;

    private static string? Format(double? value) => value?.ToString("R", CultureInfo.InvariantCulture);
}
