using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.TimeZones;
using NodaTime;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class TimeZoneTests
{
    private const string NewYork = "GPSLatitude=40.71;GPSLongitude=-74.01";

    [Theory]
    [InlineData($"2024-07-01 12:00+05:45;{NewYork}", 5.75, UtcOffsetSource.Tag)]
    [InlineData("2024-07-01 12:00;OffsetTime=-03:00", -3, UtcOffsetSource.Tag)]
    [InlineData($"2024-07-01 12:00;{NewYork};GPSDateTime=2024-07-01 12:00", -4, UtcOffsetSource.GpsPosition)]
    [InlineData($"2024-01-01 12:00;{NewYork}", -5, UtcOffsetSource.GpsPosition)]
    [InlineData($"2006-03-20 12:00;{NewYork}", -5, UtcOffsetSource.GpsPosition)]
    [InlineData($"2024-03-10 02:30;{NewYork}", -5, UtcOffsetSource.GpsPosition)]
    [InlineData($"2024-11-03 01:30;{NewYork}", -4, UtcOffsetSource.GpsPosition)]
    [InlineData("2024-07-01 12:00;GPSDateTime=2024-07-01 06:27", 5.5, UtcOffsetSource.UtcTimestamp)]
    [InlineData("2024-07-01 20:00;GPSDateTime=2024-07-02 03:51;GPSLatitude=0;GPSLongitude=0", -8, UtcOffsetSource.UtcTimestamp)]
    [InlineData("2024-07-01 14:00;GPSDateTime=2024-07-01 00:00", 14, UtcOffsetSource.UtcTimestamp)]
    [InlineData("2024-07-01 15:00;GPSDateTime=2024-07-01 00:00", 0, null)]
    [InlineData("2024-07-01 12:00", 0, null)]
    public void The_offset_comes_from_the_best_source(string tags, double hours, UtcOffsetSource? source)
    {
        var file = MetadataWriter.Embed(Make(ImageFormat.Jpeg), ImageFormat.Jpeg, Set(("DateTimeOriginal=" + tags).Split(';')));
        var exif = MetadataReader.Read(file, ImageFormat.Jpeg).Expose(MetadataGroups.Date);
        Assert.Equal((source is null ? null : hours, source), (exif.UtcOffset?.TotalHours, exif.UtcOffsetSource));
        Assert.Equal(DateTimeKind.Unspecified, exif.TakenAt.Value.Kind);
    }

    [Fact]
    public void The_old_TimeZoneOffset_tag_counts()
    {
        var file = ExifTool.Write([(Make(ImageFormat.Jpeg), ImageFormat.Jpeg)], "-DateTimeOriginal=2024:07:01 12:00:00",
            "-EXIF:TimeZoneOffset=-6")[0];
        Assert.Equal(TimeSpan.FromHours(-6), MetadataReader.Read(file, ImageFormat.Jpeg).Expose(MetadataGroups.Date).UtcOffset);
    }

    [Fact]
    public void The_table_agrees_with_the_cities_of_the_tz_database()
    {
        var cities = NodaTime.TimeZones.TzdbDateTimeZoneSource.Default.ZoneLocations;
        Instant[] seasons = [Instant.FromUtc(2024, 1, 15, 0, 0), Instant.FromUtc(2024, 7, 15, 0, 0)];
        var wrong = cities.Where(city => seasons.Any(season => DateTimeZoneProviders.Tzdb[city.ZoneId].GetUtcOffset(season)
            != DateTimeZoneProviders.Tzdb[ZoneTable.At(city.Latitude, city.Longitude)].GetUtcOffset(season))).Select(city => city.ZoneId)
                .ToList();

        // The table's source is approximate on small islands and at borders.
        Assert.True(wrong.Count < 0.03 * cities.Count, $"{wrong.Count} of {cities.Count}: {string.Join(' ', wrong)}");
    }

    [Fact]
    public void Every_position_has_a_known_zone()
    {
        for (var latitude = -90; latitude <= 90; latitude++)
        {
            Assert.All(Enumerable.Range(-180, 361), longitude =>
                Assert.NotNull(DateTimeZoneProviders.Tzdb.GetZoneOrNull(ZoneTable.At(latitude, longitude))));
        }
    }
}
