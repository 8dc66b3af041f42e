using System.Globalization;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class WritingTests
{
    private static readonly ImageFormat[] Formats =
        [ImageFormat.Jpeg, ImageFormat.Png, ImageFormat.WebP, ImageFormat.Avif, ImageFormat.Tiff, ImageFormat.Gif];

    // What is set, and what ExifTool must print.
    private static readonly (string Tag, string Value, string Read)[] Values =
    [
        ("Artist", "Zoë 写真 🌄", null), ("Copyright", "© <R&D> \"Studio\"", null), ("Credit", "Agency", null), ("UsageTerms", "Ask", null),
        ("WebStatement", "https://example.com/a?b&c", null), ("Title", "Дюны", null), ("Description", "One\nTwo", null),
        ("Keywords", "sea, sky", null),
        ("Make", "Acme", null), ("Model", "X", null), ("Software", "Darkroom", null), ("LensMake", "Acme", null),
        ("LensModel", "50 f/2", null),
        ("ISO", "400", null), ("FNumber", "f/2.8", "2.8"), ("ExposureTime", "1/250", "0.004"), ("ExposureCompensation", "-0.7", null),
        ("FocalLength", "50mm", "50"), ("FocalLengthIn35mmFormat", "75", null), ("ExposureProgram", "aperturepriority", "3"),
        ("ExposureMode", "1", null),
        ("MeteringMode", "Spot", "3"), ("Flash", "16", null), ("WhiteBalance", "Manual", "1"), ("LightSource", "1", null),
        ("SceneCaptureType", "1", null),
        ("SubjectDistance", "3m", "3"), ("DigitalZoomRatio", "2", null), ("DateTimeOriginal", "2024-05-01 10:00", "2024:05:01 10:00:00"),
        ("CreateDate", "2024:05:02 10:00:01", null), ("ModifyDate", "2024-05-03", "2024:05:03 00:00:00"),
        ("OffsetTimeOriginal", "+2", "+02:00"),
        ("OffsetTimeDigitized", "-0330", "-03:30"), ("OffsetTime", "Z", "+00:00"), ("SubSecTimeOriginal", "25", null),
        ("SubSecTimeDigitized", "5", null),
        ("SubSecTime", "7", null), ("GPSLatitude", "33°51'36\" S", "-33.86"), ("GPSLongitude", "-70.5", null),
        ("GPSAltitude", "-12.5", null),
        ("GPSDateTime", "2024-05-01T10:00+02:00", "2024:05:01 08:00:00Z"), ("GPSImgDirection", "90", null),
        ("GPSImgDirectionRef", "m", "M"),
        ("UserComment", "Grüße", null), ("ImageUniqueID", "abc", null), ("OwnerName", "Studio", null), ("SerialNumber", "S1", null),
        ("LensSerialNumber", "L1", null),
    ];

    [Fact]
    public void ExifTool_reads_back_every_tag_and_finds_no_fault()
    {
        Assert.Equal(TagTable.All.Select(tag => tag.Name), Values.Select(value => value.Tag));
        var metadata = Set([.. Values.Select(value => $"{value.Tag}={value.Value}")]);
        var files = Formats.Select(format => (MetadataWriter.Embed(Make(format), format, metadata), format)).ToList();
        foreach (var (tags, format) in ExifTool.Read(files, "-validate", "-warning", "-all").Zip(Formats))
        {
            Assert.True(tags["Validate"] == "0 0 0", $"{format}: {tags.GetValueOrDefault("Warning")}");
            Assert.Equal("sea|sky", tags["Subject"]);
            if (format == ImageFormat.Gif)
            {
                Assert.Equal(("Zoë 写真 🌄", "2024:05:01 10:00:00.25+02:00", "-33.86"),
                    (tags["Creator"], tags["DateTimeOriginal"], tags["GPSLatitude"]));
                continue;
            }

            Assert.All(Values.Where(value => value.Tag != "Keywords"), value => Assert.Equal(value.Read ?? value.Value, tags[value.Tag]));
            Assert.Equal(("One\nTwo", "© <R&D> \"Studio\""), (tags["ImageDescription"], tags["Rights"]));
        }
    }

    [Fact]
    public void One_tag_alone_is_valid_and_leaves_the_pixels_alone()
    {
        (ImageFormat Format, byte[] Bytes)[] sources =
        [
            .. Formats.Select(format => (format, Make(format, format == ImageFormat.Jpeg ? 3 : 4))),
            (ImageFormat.WebP, Make(ImageFormat.WebP, 4, "keep=none,lossless")),
        ];
        var files = ((string[][])[["Copyright=©"], ["DateTimeOriginal=2024-05-01 10:00"], ["GPSLatitude=1", "GPSLongitude=2"]])
            .SelectMany(tags => sources.Select(source =>
                (Source: source.Bytes, Bytes: MetadataWriter.Embed(source.Bytes, source.Format, Set(tags)), source.Format))).ToList();
        Assert.All(files, file => Assert.Equal(Appearance(file.Source), Appearance(file.Bytes)));
        Assert.All(ExifTool.Read(files.Select(file => (file.Bytes, file.Format)), "-validate", "-warning"), tags =>
            Assert.Equal("0 0 0", tags["Validate"]));
    }

    [Theory]
    [InlineData("Copyright", "Artist Copyright Credit UsageTerms WebStatement")]
    [InlineData("Text", "Artist Copyright Title Description Keywords")]
    [InlineData("Gps", "GPSLatitude GPSLongitude GPSAltitude GPSDateTime GPSImgDirection GPSImgDirectionRef")]
    [InlineData("Icc", "")]
    public void Keeps_only_the_named_group(string group, string expected)
    {
        var kept = Everything().Select(Enum.Parse<MetadataGroups>(group), []);
        Assert.Equal(expected, string.Join(' ', kept.Tags.Select(pair => pair.Tag.Name)));
    }

    [Fact]
    public void No_group_keeps_a_serial_number_or_an_owner() =>
        Assert.DoesNotMatch("Serial|Owner|Unique|UserComment", Everything().Select((MetadataGroups)127, []).ToString());

    [Fact]
    public void A_new_date_or_position_does_not_inherit_the_old_ones_companions()
    {
        var set = Parse("DateTimeOriginal=2001-01-01 01:01", "GPSLatitude=1", "GPSLongitude=2");
        var kept = Everything().Select(MetadataGroups.Date | MetadataGroups.Gps, set);
        Assert.Equal((null, null, null, "-03:30"),
            (kept["OffsetTimeOriginal"], kept["SubSecTimeOriginal"], kept["GPSAltitude"], kept["OffsetTimeDigitized"]));
    }

    [Theory]
    [InlineData("Mkae", "Acme", "one of the tags")]
    [InlineData("Orientation", "6", "one of the tags")]
    [InlineData("Make", " ", "text")]
    [InlineData("ISO", "100.5", "whole number")]
    [InlineData("ISO", "70000", "65535")]
    [InlineData("FNumber", "2,8", "2.8")]
    [InlineData("ExposureTime", "1/0", "1/250")]
    [InlineData("ExposureTime", "NaN", "1/250")]
    [InlineData("MeteringMode", "Sopt", "Spot")]
    [InlineData("DateTimeOriginal", "2023-02-29", "a date")]
    [InlineData("DateTimeOriginal", "01/05/2024", "a date")]
    [InlineData("OffsetTime", "+15:00", "offset")]
    [InlineData("GPSLatitude", "91", "-90 to 90")]
    [InlineData("GPSLatitude", "48,85", "48.85")]
    [InlineData("GPSLatitude", "48,25 N", "48.85")]
    [InlineData("GPSLatitude", "48.85 E", "48.85")]
    public void Refuses_unknown_tags_and_malformed_values(string tag, string value, string hint)
    {
        Assert.False(TagAssignment.TryParse(tag, value, out _, out var expected));
        Assert.Contains(hint, expected);
    }

    [Fact]
    public void Assignments_have_one_spelling_in_any_culture()
    {
        CultureInfo.CurrentCulture = new("tr-TR");
        Assert.Equal("ISO=100 FNumber=2.8 CreateDate=2024-05-01T10:00:00",
            string.Join(' ', Parse("iso=100", " aperture = 28/10 ", "DATETIMEDIGITIZED=2024:5:1 10:00")));
    }

    [Fact]
    public void Half_a_position_is_AP4002() =>
        Assert.Equal("AP4002", Assert.Throws<DiagnosticException>(() => Set("GPSLatitude=48.85")).Diagnostic.Code);

    [Fact]
    public void Too_much_text_for_a_JPEG_is_AP4003() => Assert.Equal("AP4003", Assert.Throws<DiagnosticException>(() =>
        MetadataWriter.Embed(Make(ImageFormat.Jpeg), ImageFormat.Jpeg, Set("Description=" + new string('x', 70_000)))).Diagnostic.Code);

    private static SourceMetadata Everything() => MetadataReader.Read(
        MetadataWriter.Embed(Make(ImageFormat.Jpeg), ImageFormat.Jpeg, Set([.. Values.Select(value => $"{value.Tag}={value.Value}")])),
            ImageFormat.Jpeg);
}
