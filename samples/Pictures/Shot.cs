using NetVips;

namespace Pictures;

/// <summary>Invented camera settings and a position, so that the sample has metadata to show and to remove.</summary>
internal sealed record Shot(string Date, int FocalLength, int FNumber, int ShutterFraction, int Iso, int North, int East)
{
    public Image WriteTo(Image image) => image.Mutate(copy =>
    {
        (string Tag, string Value)[] tags =
        [
            ("0-Make", "Example Optics"), ("0-Model", "Field One"), ("2-BodySerialNumber", "EX-0042-7731"),
            ("2-ColorSpace", "1"), ("2-DateTimeOriginal", Date), ("2-FocalLength", $"{FocalLength}/1"), ("2-FNumber", $"{FNumber}/1"),
            ("2-ExposureTime", $"1/{ShutterFraction}"), ("2-ISOSpeedRatings", $"{Iso}"),
            ("3-GPSLatitudeRef", "N"), ("3-GPSLatitude", $"{North}/1 12/1 30/1"),
            ("3-GPSLongitudeRef", "E"), ("3-GPSLongitude", $"{East}/1 41/1 15/1"),
        ];
        foreach (var (tag, value) in tags)
        {
            copy.Set(GValue.GStrType, $"exif-ifd{tag}", value);
        }
    });
}
