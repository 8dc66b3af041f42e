using System.Globalization;
using System.Text;
using System.Text.Json;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Directories;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class ReadingTests
{
    private const MetadataGroups Typed = MetadataGroups.Camera | MetadataGroups.Date | MetadataGroups.Text | MetadataGroups.Gps;

    private static readonly string[] Tags =
    [
        "-Make=Acme", "-Model=Süper 写真", "-ISO=400", "-FNumber=2.8", "-ExposureTime=1/1000", "-DateTimeOriginal=2024:01:15 10:00:00",
        "-SubSecTimeOriginal=25", "-GPSLatitude=33.86", "-GPSLatitudeRef=S", "-GPSLongitude=151.21", "-GPSLongitudeRef=E",
        "-GPSAltitude=12.5", "-GPSAltitudeRef#=1", "-XMP:Title=Harbour", "-XMP:Subject=sea", "-XMP:Subject=Sydney, NSW", "-Artist=Zoë",
    ];

    [Fact]
    public void Reads_what_ExifTool_wrote_in_every_container()
    {
        ImageFormat[] formats = [ImageFormat.Jpeg, ImageFormat.Png, ImageFormat.WebP, ImageFormat.Avif, ImageFormat.Tiff];
        foreach (var (file, format) in ExifTool.Write(formats.Select(format => (Make(format), format)), [.. Tags.Select(InExif)])
            .Zip(formats))
        {
            var exif = MetadataReader.Read(file, format).Expose(Typed);
            Assert.Equal(
                ("Acme", "Süper 写真", 400, 2.8, "1/1000"), (exif.Make, exif.Model, exif.Iso.Value, exif.Aperture.Value, exif.ShutterSpeed));
            Assert.Equal(new DateTime(2024, 1, 15, 10, 0, 0, 250), exif.TakenAt);
            Assert.Equal(
                (-33.86, 151.21, -12.5), (Math.Round(exif.Gps.Latitude, 6), Math.Round(exif.Gps.Longitude, 6), exif.Gps.Altitude.Value));
            Assert.Equal(("Australia/Sydney", 11, "Harbour", "Zoë"), (exif.TimeZone, exif.UtcOffset.Value.Hours, exif.Title, exif.Artist));
            Assert.Equal(["sea", "Sydney, NSW"], exif.Keywords);

            var json = JsonSerializer.Serialize(exif);
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<ImageExif>(json)));
        }

        static string InExif(string tag) => tag.StartsWith("-XMP", StringComparison.Ordinal) ? tag : "-EXIF:" + tag[1..];
    }

    [Fact]
    public void Location_and_identity_need_Gps_to_be_named()
    {
        string[] privateTags =
        [
            "EXIF:SerialNumber", "EXIF:LensSerialNumber", "EXIF:OwnerName", "EXIF:ImageUniqueID", "EXIF:UserComment", "EXIF:HostComputer",
            "GPS:GPSAreaInformation", "IPTC:City", "IPTC:Sub-location", "IPTC:Province-State", "IPTC:Country-PrimaryLocationName",
            "IPTC:Contact", "XMP-photoshop:City", "XMP-iptcCore:Location", "XMP-iptcCore:CreatorAddress", "XMP-iptcExt:LocationShownCity",
            "XMP-iptcExt:PersonInImage", "XMP-aux:SerialNumber", "XMP-aux:OwnerName", "XMP-xmpMM:DocumentID", "XMP-dc:Coverage", "Comment",
        ];
        string[] assignments = [.. Tags, "-XMP:Rating=4", "-IPTC:Credit=Studio", "-ExposureCompensation=-0.5",
            .. privateTags.Select(tag => $"-{tag}={Secret}")];
        var metadata = MetadataReader.Read(ExifTool.Write([(Make(ImageFormat.Jpeg), ImageFormat.Jpeg)], assignments)[0], ImageFormat.Jpeg);

        var exif = metadata.Expose((MetadataGroups)127 & ~MetadataGroups.Gps);
        Assert.DoesNotMatch($@"{Secret}|Australia|33\.8|151|GPS", JsonSerializer.Serialize(exif));
        Assert.Equal(("4", "Studio", "-0.5"), (exif.Raw["Xmp:xmp:Rating"], exif.Raw["Iptc:Credit"], exif.Raw["Exif:ExposureCompensation"]));
        Assert.Equal(
            privateTags.Length, metadata.Expose(MetadataGroups.Raw | MetadataGroups.Gps).Raw.Values.Count(value => value == Secret));

        Assert.Null(metadata.Expose(MetadataGroups.None));
        Assert.DoesNotMatch("2024|Harbour|Artist\":\"", JsonSerializer.Serialize(metadata.Expose(MetadataGroups.Camera)));
        Assert.DoesNotMatch("Acme|Harbour|Artist\":\"", JsonSerializer.Serialize(metadata.Expose(MetadataGroups.Date)));
        Assert.True(metadata.HasLocation);
        Assert.Equal(["GPS position", "serial numbers", "owner's name", "dates"], metadata.Describe(MetadataGroups.Camera).Take(4));
    }

    [Fact]
    public void Falls_back_on_IPTC_and_on_PNG_text()
    {
        string[] iptc = ["-IPTC:ObjectName=Café", "-IPTC:Keywords=a", "-IPTC:Keywords=b", "-IPTC:DateCreated=2020:02:03",
            "-IPTC:TimeCreated=04:05:06-03:00"];
        var exif = MetadataReader.Read(ExifTool.Write([(Make(ImageFormat.Jpeg), ImageFormat.Jpeg)], iptc)[0], ImageFormat.Jpeg)
            .Expose(Typed);
        Assert.Equal(("Café", "a b", new DateTime(2020, 2, 3, 4, 5, 6), -3),
            (exif.Title, string.Join(' ', exif.Keywords), exif.TakenAt.Value, exif.UtcOffset.Value.Hours));

        var png = Make(ImageFormat.Png);
        Assert.Equal("Zoë", MetadataReader.Read([.. png[..^12], .. Chunk("tEXt", Bytes("Author\0Zoë")), .. png[^12..]], ImageFormat.Png)
            .Expose(Typed).Artist);
    }

    [Theory]
    [InlineData("5A6FEB00", "Zoë")]
    [InlineData("5A6FC3AB00", "Zoë")]
    [InlineData("FFFE5A006F00EB000000", "Zoë")]
    [InlineData("5A006F00EB000000", "Zoë")]
    [InlineData("005A006F00EB0000", "Zoë")]
    [InlineData("935A6F94", "“Zo”")]
    [InlineData("205A016F1B20006A756E6B", "Zo")]
    [InlineData("20202000", null)]
    public void Text_is_read_in_any_encoding(string hex, string? expected) =>
        Assert.Equal(expected, Expose([new(0x13B, TiffType.Ascii, Convert.FromHexString(hex))], [], []).Artist);

    [Fact]
    public void Damaged_values_are_absent_and_the_rest_is_read()
    {
        var exif = Expose(
            [Text(0x10F, "Acme")],
            [Text(0x9003, "0000:00:00 00:00:00"), Text(0x9004, "2023:02:30 10:00:00"), Text(0x9011, "+99:00"),
                TiffEntry.Of(0x829D, TiffType.Rational, 28, 0)],
            [TiffEntry.Of(2, TiffType.Rational, 0, 0, 0, 0, 0, 0), TiffEntry.Of(4, TiffType.Rational, 500, 1, 0, 1, 0, 1)]);
        Assert.Equal(JsonSerializer.Serialize(new ImageExif { Make = "Acme" }), JsonSerializer.Serialize(exif));
    }

    [Fact]
    public void Broken_XMP_gives_what_comes_before_the_damage_and_expands_no_entity()
    {
        var cut = Xmp("xmlns:d='http://purl.org/dc/elements/1.1/'", "<d:title>Dunes</d:title><d:rights>&oops;</d:rights>");
        var exif = MetadataReader.Read(JpegWith(cut), ImageFormat.Jpeg).Expose(Typed);
        Assert.Equal(("Dunes", null), (exif.Title, exif.Copyright));
    }

    [Theory]
    [InlineData(0.001, "1/1000")]
    [InlineData(0.0166, "1/60")]
    [InlineData(0.5, "1/2")]
    [InlineData(0.8, "0.8s")]
    [InlineData(1, "1s")]
    [InlineData(2.5, "2.5s")]
    public void Shutter_speeds_read_as_photographers_write_them(double seconds, string expected)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        var file = MetadataWriter.Embed(
            Make(ImageFormat.Jpeg), ImageFormat.Jpeg, Set(FormattableString.Invariant($"ExposureTime={seconds}")));
        Assert.Equal(expected, MetadataReader.Read(file, ImageFormat.Jpeg).Expose(Typed).ShutterSpeed);
    }

    [Fact]
    public void Finds_the_ISO_and_the_UTC_time_in_maker_notes()
    {
        var nikon = new TiffWriter();
        nikon.AddPage([TiffEntry.Of(2, TiffType.Short, 0, 640)], [], []);
        Assert.Equal(640, Expose(
            [], [new(TiffFile.MakerNote, TiffType.Undefined, (byte[])[.. Bytes("Nikon\0\x02\x10\0\0"), .. nikon.Output.Written])], []).Iso);

        var olympus = new ByteWriter(littleEndian: true).Text("OLYMPUS\0II\x03\0").UInt16(1).UInt16(0x2020).UInt16(13).UInt32(1).UInt32(30)
            .UInt32(0)
            .UInt16(1).UInt16(0x908).UInt16(2).UInt32(20).UInt32(48).UInt32(0).Text("2024:05:01 01:00:00\0");
        var exif = Expose([], [Text(0x9003, "2024:05:01 10:00:00"), new(TiffFile.MakerNote, TiffType.Undefined, olympus.ToArray())], []);
        Assert.Equal((9, UtcOffsetSource.UtcTimestamp), (exif.UtcOffset.Value.Hours, exif.UtcOffsetSource.Value));
    }

    private static TiffEntry Text(int id, string text) => new(id, TiffType.Ascii, Encoding.UTF8.GetBytes(text + "\0"));

    private static ImageExif Expose(List<TiffEntry> image, List<TiffEntry> exif, List<TiffEntry> gps)
    {
        var writer = new TiffWriter();
        writer.AddPage(image, exif, gps);
        return MetadataReader.Read(JpegWith(Segment(0xE1, [.. JpegFile.ExifSignature, .. writer.Output.Written])), ImageFormat.Jpeg)
            .Expose(Typed);
    }
}
