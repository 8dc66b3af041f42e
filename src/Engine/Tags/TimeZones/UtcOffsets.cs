using AssetPipeline.Engine.Tags.Reading;
using NodaTime;

namespace AssetPipeline.Engine.Tags.TimeZones;

/// <summary>Finds how far a camera's clock was ahead of UTC.</summary>
internal static class UtcOffsets
{
    private const int TimeZoneOffsetTag = 0x882A;

    // The offsets in use that are not whole hours.
    private static readonly double[] OddHours = [-9.5, -4.5, -3.5, -2.5, 3.5, 4.5, 5.5, 5.75, 6.5, 8.75, 9.5, 10.5, 12.75, 13.75];

    public static (TimeSpan Offset, UtcOffsetSource Source)? Find(TagReader tags, ImageGps? position)
    {
        if ((tags.Date("DateTimeOriginal") ?? tags.Date("CreateDate")) is not { } date)
        {
            return null;
        }

        return FromTags(tags, date) is { } stated ? (stated, UtcOffsetSource.Tag)
            : position is not null && FromPosition(position, date.Clock) is { } local ? (local, UtcOffsetSource.GpsPosition)
            : FromTimestamp(tags, date.Clock) is { } difference ? (difference, UtcOffsetSource.UtcTimestamp)
            : null;
    }

    private static TimeSpan? FromTags(TagReader tags, PhotoDate date) =>
        PhotoDate.ParseOffset(tags["OffsetTimeOriginal"])
        ?? date.Offset
        ?? WholeHours(tags.Exif.Number(TagHome.Exif, TimeZoneOffsetTag))
        ?? PhotoDate.ParseOffset(tags["OffsetTimeDigitized"] ?? tags["OffsetTime"])
        ?? XmpDates(tags).FirstOrDefault(other => other.Offset is not null && other.ToExif() == date.ToExif()).Offset;

    private static TimeSpan? WholeHours(double? hours) => hours is >= -14 and <= 14 ? new TimeSpan((int)hours, 0, 0) : null;

    // In the hour that the clocks skip or repeat, the earlier offset applies.
    private static TimeSpan? FromPosition(ImageGps position, DateTime clock) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(ZoneTable.At(position.Latitude, position.Longitude)) is { } zone
            ? TimeSpan.FromMinutes(zone.MapLocal(LocalDateTime.FromDateTime(clock)).EarlyInterval.WallOffset.Seconds / 60)
            : null;

    // A GPS fix can be minutes old, so the difference goes to the nearest real offset.
    private static TimeSpan? FromTimestamp(TagReader tags, DateTime clock)
    {
        var utc = PhotoDate.Parse(tags["GPSDateTime"]) ?? MakerValues.UtcTime(tags.Exif)
            ?? XmpDates(tags).FirstOrDefault(date => date.Offset == TimeSpan.Zero);
        var hours = (clock - utc.Clock).TotalHours;
        return utc.Offset is null || Math.Abs(hours) > PhotoDate.MaxOffset.TotalHours + 0.125
            ? null
            : TimeSpan.FromHours(OddHours.Prepend(Math.Round(hours)).MinBy(offset => Math.Abs(offset - hours)));
    }

    private static IEnumerable<PhotoDate> XmpDates(TagReader tags) =>
        new[] { tags.Xmp["exif:DateTimeOriginal"], tags.Xmp["photoshop:DateCreated"] }.Select(PhotoDate.Parse).OfType<PhotoDate>();
}
