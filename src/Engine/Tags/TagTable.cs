using static AssetPipeline.Engine.Tags.TagKind;
using Group = AssetPipeline.Engine.Tags.MetadataGroups;

namespace AssetPipeline.Engine.Tags;

/// <summary>The allow-list: no other tag is ever written to an output.</summary>
internal static class TagTable
{
    public static readonly IReadOnlyList<Tag> All =
    [
        new("Artist", Group.Copyright | Group.Text, TagHome.Image, 0x13B, Text, "dc:creator"),
        new("Copyright", Group.Copyright | Group.Text, TagHome.Image, 0x8298, Text, "dc:rights"),
        new("Credit", Group.Copyright, TagHome.None, 0, Text, "photoshop:Credit"),
        new("UsageTerms", Group.Copyright, TagHome.None, 0, Text, "xmpRights:UsageTerms"),
        new("WebStatement", Group.Copyright, TagHome.None, 0, Text, "xmpRights:WebStatement"),

        new("Title", Group.Text, TagHome.None, 0, Text, "dc:title"),
        new("Description", Group.Text, TagHome.Image, 0x10E, Text, "dc:description"),
        new("Keywords", Group.Text, TagHome.None, 0, List, "dc:subject"),

        new("Make", Group.Camera, TagHome.Image, 0x10F, Text, "tiff:Make"),
        new("Model", Group.Camera, TagHome.Image, 0x110, Text, "tiff:Model"),
        new("Software", Group.Camera, TagHome.Image, 0x131, Text, "tiff:Software"),
        new("LensMake", Group.Camera, TagHome.Exif, 0xA433, Text, "exifEX:LensMake"),
        new("LensModel", Group.Camera, TagHome.Exif, 0xA434, Text, "exifEX:LensModel"),
        new("ISO", Group.Camera, TagHome.Exif, 0x8827, Short, "exif:ISOSpeedRatings"),
        new("FNumber", Group.Camera, TagHome.Exif, 0x829D, Rational, "exif:FNumber"),
        new("ExposureTime", Group.Camera, TagHome.Exif, 0x829A, Rational, "exif:ExposureTime"),
        new("ExposureCompensation", Group.Camera, TagHome.Exif, 0x9204, SignedRational, "exif:ExposureBiasValue"),
        new("FocalLength", Group.Camera, TagHome.Exif, 0x920A, Rational, "exif:FocalLength"),
        new("FocalLengthIn35mmFormat", Group.Camera, TagHome.Exif, 0xA405, Short, "exif:FocalLengthIn35mmFilm"),
        new("ExposureProgram", Group.Camera, TagHome.Exif, 0x8822, Short, "exif:ExposureProgram", 9),
        new("ExposureMode", Group.Camera, TagHome.Exif, 0xA402, Short, "exif:ExposureMode", 2),
        new("MeteringMode", Group.Camera, TagHome.Exif, 0x9207, Short, "exif:MeteringMode", 255),
        new("Flash", Group.Camera, TagHome.Exif, 0x9209, Short, null, 127),
        new("WhiteBalance", Group.Camera, TagHome.Exif, 0xA403, Short, "exif:WhiteBalance", 1),
        new("LightSource", Group.Camera, TagHome.Exif, 0x9208, Short, "exif:LightSource", 255),
        new("SceneCaptureType", Group.Camera, TagHome.Exif, 0xA406, Short, "exif:SceneCaptureType", 4),
        new("SubjectDistance", Group.Camera, TagHome.Exif, 0x9206, Rational, "exif:SubjectDistance"),
        new("DigitalZoomRatio", Group.Camera, TagHome.Exif, 0xA404, Rational, "exif:DigitalZoomRatio"),

        new("DateTimeOriginal", Group.Date, TagHome.Exif, 0x9003, Date, "exif:DateTimeOriginal"),
        new("CreateDate", Group.Date, TagHome.Exif, 0x9004, Date, "xmp:CreateDate"),
        new("ModifyDate", Group.Date, TagHome.Image, 0x132, Date, "xmp:ModifyDate"),
        new("OffsetTimeOriginal", Group.Date, TagHome.Exif, 0x9011, Offset, null),
        new("OffsetTimeDigitized", Group.Date, TagHome.Exif, 0x9012, Offset, null),
        new("OffsetTime", Group.Date, TagHome.Exif, 0x9010, Offset, null),
        new("SubSecTimeOriginal", Group.Date, TagHome.Exif, 0x9291, Digits, null),
        new("SubSecTimeDigitized", Group.Date, TagHome.Exif, 0x9292, Digits, null),
        new("SubSecTime", Group.Date, TagHome.Exif, 0x9290, Digits, null),

        new("GPSLatitude", Group.Gps, TagHome.Gps, 2, Latitude, "exif:GPSLatitude", 90),
        new("GPSLongitude", Group.Gps, TagHome.Gps, 4, Longitude, "exif:GPSLongitude", 180),
        new("GPSAltitude", Group.Gps, TagHome.Gps, 6, Altitude, "exif:GPSAltitude", 1_000_000),
        new("GPSDateTime", Group.Gps, TagHome.Gps, 7, UtcDate, "exif:GPSTimeStamp"),
        new("GPSImgDirection", Group.Gps, TagHome.Gps, 17, Rational, "exif:GPSImgDirection", 360),
        new("GPSImgDirectionRef", Group.Gps, TagHome.Gps, 16, North, "exif:GPSImgDirectionRef"),

        new("UserComment", Group.None, TagHome.Exif, 0x9286, Comment, "exif:UserComment"),
        new("ImageUniqueID", Group.None, TagHome.Exif, 0xA420, Text, "exif:ImageUniqueID"),
        new("OwnerName", Group.None, TagHome.Exif, 0xA430, Text, "exifEX:CameraOwnerName"),
        new("SerialNumber", Group.None, TagHome.Exif, 0xA431, Text, "exifEX:BodySerialNumber"),
        new("LensSerialNumber", Group.None, TagHome.Exif, 0xA435, Text, "exifEX:LensSerialNumber"),
    ];

    /// <summary>The names in the EXIF standard and in <see cref="ImageExif"/>.</summary>
    public static readonly Dictionary<string, string> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["ImageDescription"] = "Description",
        ["Lens"] = "LensModel",
        ["Aperture"] = "FNumber",
        ["ShutterSpeed"] = "ExposureTime",
        ["ISOSpeedRatings"] = "ISO",
        ["ExposureBiasValue"] = "ExposureCompensation",
        ["FocalLength35mm"] = "FocalLengthIn35mmFormat",
        ["FocalLengthIn35mmFilm"] = "FocalLengthIn35mmFormat",
        ["TakenAt"] = "DateTimeOriginal",
        ["DigitizedAt"] = "CreateDate",
        ["DateTimeDigitized"] = "CreateDate",
        ["DateTime"] = "ModifyDate",
        ["CameraOwnerName"] = "OwnerName",
        ["BodySerialNumber"] = "SerialNumber",
    };

    private static readonly Dictionary<string, Tag> ByName = All.ToDictionary(tag => tag.Name, StringComparer.OrdinalIgnoreCase);

    public static Tag? Find(string name) => ByName.GetValueOrDefault(Aliases.GetValueOrDefault(name, name));

    /// <summary>The tags in which EXIF holds the fraction of a second and the offset of a date.</summary>
    public static (string SubSeconds, string Offset) CompanionsOf(string date) => date switch
    {
        "DateTimeOriginal" => ("SubSecTimeOriginal", "OffsetTimeOriginal"),
        "CreateDate" => ("SubSecTimeDigitized", "OffsetTimeDigitized"),
        _ => ("SubSecTime", "OffsetTime"),
    };
}
