using System.Globalization;
using AssetPipeline.Engine.Tags.TimeZones;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Builds the manifest's record, reading only the groups that are asked for.</summary>
internal static class ExposedExif
{
    public static ImageExif Build(TagReader tags, MetadataBlocks blocks, MetadataGroups groups)
    {
        var exif = groups.HasFlag(MetadataGroups.Camera) ? Camera(tags) : new();
        if (groups.HasFlag(MetadataGroups.Date))
        {
            var offset = UtcOffsets.Find(tags, Locations.Position(tags));
            exif = exif with
            {
                TakenAt = tags.Date("DateTimeOriginal")?.Clock,
                DigitizedAt = tags.Date("CreateDate")?.Clock,
                UtcOffset = offset?.Offset,
                UtcOffsetSource = offset?.Source,
            };
        }

        if (groups.HasFlag(MetadataGroups.Gps) && Locations.Position(tags) is { } position)
        {
            exif = exif with { Gps = position, TimeZone = ZoneTable.At(position.Latitude, position.Longitude) };
        }

        if (groups.HasFlag(MetadataGroups.Text))
        {
            exif = exif with { Title = tags["Title"], Description = tags["Description"], Keywords = tags.Keywords };
        }

        if ((groups & (MetadataGroups.Text | MetadataGroups.Copyright)) != 0)
        {
            exif = exif with { Artist = tags["Artist"], Copyright = tags["Copyright"] };
        }

        return groups.HasFlag(MetadataGroups.Raw)
            ? exif with { Raw = RawTags.Read(tags, blocks, groups.HasFlag(MetadataGroups.Gps)) }
            : exif;
    }

    /// <summary>A fraction up to a quarter of a second and wherever it is exact, and seconds otherwise.</summary>
    public static string ShutterSpeed(double seconds) =>
        seconds <= 0.25001 || (seconds < 1 && Math.Abs((1 / seconds) - Math.Round(1 / seconds)) < 0.01)
        ? string.Create(CultureInfo.InvariantCulture, $"1/{1 / seconds:0}")
        : string.Create(CultureInfo.InvariantCulture, $"{seconds:0.#}s");

    private static ImageExif Camera(TagReader tags)
    {
        const int RecommendedExposureIndex = 0x8832;

        // Cameras write 0 for what they do not know, such as the aperture of a manual lens.
        double? Positive(string name) => tags.Number(name) is > 0 and var value ? value : null;
        T? Choice<T>(string name) where T : struct, Enum =>
            tags.Number(name) is { } number && (T)Enum.ToObject(typeof(T), (int)number) is var value && Enum.IsDefined(value)
                ? value
                : null;

        var (iso, time, flash) = (Positive("ISO"), Positive("ExposureTime"), (int?)tags.Number("Flash"));

        // The ISO tag stops at 65535.
        if (iso is null or ushort.MaxValue && tags.Exif.Number(TagHome.Exif, RecommendedExposureIndex) is > 0 and < 1e9 and var index)
        {
            iso = index;
        }

        return new()
        {
            Make = tags["Make"],
            Model = tags["Model"],
            Lens = tags["LensModel"],
            Software = tags["Software"],
            Iso = (int?)iso,
            Aperture = Positive("FNumber"),
            ExposureTime = time,
            ShutterSpeed = time is { } seconds ? ShutterSpeed(seconds) : null,
            FocalLength = Positive("FocalLength"),
            FocalLength35mm = (int?)Positive("FocalLengthIn35mmFormat"),
            ExposureProgram = Choice<ExposureProgram>("ExposureProgram"),
            ExposureMode = Choice<ExposureMode>("ExposureMode"),
            MeteringMode = Choice<MeteringMode>("MeteringMode"),
            WhiteBalance = Choice<WhiteBalance>("WhiteBalance"),
            Flash = flash,
            FlashFired = flash is { } bits ? (bits & 1) == 1 : null,
        };
    }
}
