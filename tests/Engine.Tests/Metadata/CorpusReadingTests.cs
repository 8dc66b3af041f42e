using System.Globalization;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;
using NetVips;

namespace AssetPipeline.Engine.Tests.Metadata;

public class CorpusReadingTests
{
    // Where ExifTool's value is not the one to give, or it gives none. docs/metadata.md has the reasons.
    private static readonly Dictionary<string, string> Differences = new()
    {
        ["canon-ixus.jpg ISO"] = "65",
        ["long_description.jpg Flash"] = "",
        ["long_description.jpg DateTimeOriginal"] = "2003:08:31 00:00:00",
        ["long_description.jpg CreateDate"] = "2005:12:17 22:03:32",
        ["BlueSquare.jpg CreateDate"] = "2005:09:07 15:07:40",
        ["no_exif.jpg CreateDate"] = "2013:09:23 10:09:46",
        ["Nikon_D70.jpg CreateDate"] = "2008:03:15 09:52:01",
        ["Nikon_D70.jpg LensModel"] = "100.0 mm f/2.8",
        ["Fujifilm_FinePix6900ZOOM.jpg ExposureTime"] = "0.002762136",
        ["fujifilm-finepix40i.jpg ExposureTime"] = "0.022097087",
        ["sony-d700.jpg ExposureTime"] = "0.03125",
        ["sony-d700.jpg FNumber"] = "2.4",
    };

    [Fact]
    public void Every_field_agrees_with_ExifTool()
    {
        var expected = ExifTool.Parse(File.ReadAllText(Outside.Corpus("exif/expected.json")));
        List<string> disagreements = [];
        foreach (var tags in expected)
        {
            var name = Path.GetFileName(tags["SourceFile"]);
            var ours = Fields(Outside.Corpus("exif/" + tags["SourceFile"]));
            Assert.Empty(tags.Keys.Except(ours.Keys).Except(["SourceFile"]));
            foreach (var (field, value) in ours)
            {
                var hasNoFix = field is "GPSLatitude" or "GPSLongitude" or "GPSAltitude" && tags.GetValueOrDefault("GPSLatitude") == "0";
                var wanted = Differences.GetValueOrDefault($"{name} {field}") ?? (hasNoFix ? "" : tags.GetValueOrDefault(field, "").Trim());
                if (!Agrees(wanted, Convert.ToString(value, CultureInfo.InvariantCulture)))
                {
                    disagreements.Add($"{name} {field}: {value}, not {wanted}");
                }
            }
        }

        Assert.Equal(34, expected.Count);
        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements));
    }

    [Theory]
    [InlineData("offset/dog_exif_extended_xmp_icc.jpg", -7, UtcOffsetSource.Tag, null)]
    [InlineData("gps/DSCN0010.jpg", 2, UtcOffsetSource.GpsPosition, "Europe/Rome")]
    [InlineData("gps/iphone_hdr_NO.jpg", 2, UtcOffsetSource.GpsPosition, "Europe/Madrid")]
    public void Real_photos_get_their_offset(string path, int hours, UtcOffsetSource source, string? zone)
    {
        var exif = Read(path).Expose(MetadataGroups.Date | MetadataGroups.Gps);
        Assert.Equal((TimeSpan.FromHours(hours), source, zone), (exif.UtcOffset.Value, exif.UtcOffsetSource.Value, exif.TimeZone));
    }

    [Fact]
    public void Maker_notes_are_in_Raw_only_with_Gps()
    {
        var metadata = Read("cameras/32-lens_data.jpeg");
        Assert.Contains(metadata.Expose(MetadataGroups.Raw | MetadataGroups.Gps).Raw.Keys, key => key.Contains("SerialNumber"));
        Assert.DoesNotContain(metadata.Expose(MetadataGroups.Raw).Raw.Keys, key => key.Contains("Serial") || key.Contains("MakerNote"));
    }

    [Theory]
    [InlineData("cameras/kodak-dc210.jpg", 96, 72)]
    [InlineData("cameras/canon-ixus.jpg", 160, 120)]
    public void Thumbnails_are_pictures(string path, int width, int height)
    {
        using var image = Image.JpegloadBuffer(Read(path).Thumbnail());
        Assert.Equal((width, height), (image.Width, image.Height));
        Assert.Contains("thumbnail", Read(path).Describe(MetadataGroups.None));
    }

    private static SourceMetadata Read(string path) =>
        MetadataReader.Read(File.ReadAllBytes(Outside.Corpus("exif/" + path)), ImageFormat.Jpeg);

    private static bool Agrees(string wanted, string actual) => wanted == actual
        || (double.TryParse(wanted, CultureInfo.InvariantCulture, out var a)
        && double.TryParse(actual, CultureInfo.InvariantCulture, out var b)
            && Math.Abs(a - b) <= 1e-9 * Math.Abs(a));

    private static Dictionary<string, object> Fields(string path)
    {
        var (bytes, format) = (File.ReadAllBytes(path), Samples.FormatOf(path).Value);
        var exif = MetadataReader.Read(bytes, format).Expose((MetadataGroups)127);
        var tags = new TagReader(MetadataReader.FindBlocks(bytes, format));
        static string Date(DateTime? date) => date?.ToString("yyyy:MM:dd HH:mm:ss", CultureInfo.InvariantCulture);
        return new()
        {
            ["Make"] = exif.Make,
            ["Model"] = exif.Model,
            ["LensModel"] = exif.Lens,
            ["Software"] = exif.Software,
            ["ISO"] = exif.Iso,
            ["FNumber"] = exif.Aperture,
            ["ExposureTime"] = exif.ExposureTime,
            ["FocalLength"] = exif.FocalLength,
            ["FocalLengthIn35mmFormat"] = exif.FocalLength35mm,
            ["ExposureProgram"] = (int?)exif.ExposureProgram,
            ["ExposureMode"] = (int?)exif.ExposureMode,
            ["MeteringMode"] = (int?)exif.MeteringMode,
            ["Flash"] = exif.Flash,
            ["WhiteBalance"] = (int?)exif.WhiteBalance,
            ["DateTimeOriginal"] = Date(exif.TakenAt),
            ["CreateDate"] = Date(exif.DigitizedAt),
            ["OffsetTimeOriginal"] = tags["OffsetTimeOriginal"],
            ["SubSecTimeOriginal"] = tags["SubSecTimeOriginal"],
            ["GPSDateTime"] = tags["GPSDateTime"]?.Replace('-', ':').Replace('T', ' ').Replace("+00:00", "Z"),
            ["GPSLatitude"] = exif.Gps?.Latitude,
            ["GPSLongitude"] = exif.Gps?.Longitude,
            ["GPSAltitude"] = exif.Gps?.Altitude,
            ["Artist"] = exif.Artist,
            ["Copyright"] = exif.Copyright,
            ["Orientation"] = exif.Raw.GetValueOrDefault("Exif:Orientation"),
            ["ColorSpace"] = exif.Raw.GetValueOrDefault("Exif:ColorSpace"),
            ["ThumbnailLength"] = tags.Exif.Thumbnail.IsEmpty ? null : tags.Exif.Thumbnail.Length,
        };
    }
}
