namespace AssetPipeline.Engine.Tags.Reading;

internal static class Locations
{
    private const int DestinationLatitude = 20;

    /// <summary>Devices without a fix write 0, 0.</summary>
    public static ImageGps? Position(TagReader tags) =>
        tags.Number("GPSLatitude") is { } latitude && tags.Number("GPSLongitude") is { } longitude && (latitude, longitude) != (0, 0)
            ? new() { Latitude = latitude, Longitude = longitude, Altitude = tags.Number("GPSAltitude") }
            : null;

    /// <summary>Also counts the coordinates of the subject, and those in any other XMP property.</summary>
    public static bool AnyIn(TagReader tags) => Position(tags) is not null
        || tags.Exif.Number(TagHome.Gps, DestinationLatitude) > 0
        || tags.Xmp.All.Any(pair => pair.Key.EndsWith("Latitude", StringComparison.OrdinalIgnoreCase)
            && TagNumbers.ParseDegrees(pair.Value[0], 'N', 'S') is not (null or 0));
}
