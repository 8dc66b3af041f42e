using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Standard values that some cameras record only in their maker notes.</summary>
internal static class MakerValues
{
    public static double? Iso(ExifDirectories exif) =>
        exif.Text(TagHome.Image, 0x10F) == "Canon" ? CanonIso(CanonNote(exif)) : NikonIso(exif);

    /// <summary>Olympus keeps the time in UTC among its camera settings.</summary>
    public static PhotoDate? UtcTime(ExifDirectories exif)
    {
        const int CameraSettings = 0x2020, DateTimeUtc = 0x908;
        var note = exif.Exif?[TiffFile.MakerNote]?.Data ?? default;
        var start = note.Span.StartsWith("OLYMPUS\0"u8) ? 12 : note.Span.StartsWith("OM SYSTEM\0"u8) ? 16 : int.MaxValue;
        if (start > note.Length)
        {
            return null;
        }

        // Offsets count from the note's own start.
        var file = new TiffFile(note, note.Span[start - 4] == 'I', IsBig: false);
        var entry = file.At(file.At(start)?.Integer(CameraSettings))?[DateTimeUtc];
        return entry is null ? null : PhotoDate.Parse(TagText.Decode(entry.Data.Span) + "Z");
    }

    private static TiffDirectory? CanonNote(ExifDirectories exif) =>
        exif.Exif?[TiffFile.MakerNote] is { } note && exif.File!.Bytes.Span.Overlaps(note.Data.Span, out var start)
            ? exif.File.At(start)
            : null;

    // The setting when it is a number; on automatic, a base and a gain in 32nds of a stop.
    private static double? CanonIso(TiffDirectory? note)
    {
        const int Settings = 1, Shot = 4, IsoSetting = 16, IsLiteral = 0x4000;
        var setting = note?[Settings] is { Count: > IsoSetting } settings ? settings.Unit(IsoSetting) : 0;
        return setting is >= IsLiteral and < short.MaxValue ? setting - IsLiteral
            : setting is >= 16 and <= 20 ? 50 << (int)(setting - 16)
            : note?[Shot] is { Count: > 2 } shot && shot.Unit(2) > 0
                ? Math.Round(100.0 / 32 * Math.Pow(2, ((short)shot.Unit(1) + shot.Unit(2)) / 32.0))
            : null;
    }

    private static double? NikonIso(ExifDirectories exif) =>
        exif.Exif?[TiffFile.MakerNote]?.Data is { Length: > 10 } note && note.Span.StartsWith("Nikon\0\x02"u8)
            && TiffFile.Open(note[10..])?.First()?[2] is { Type: TiffType.Short, Count: 2 } iso && iso.Unit(1) > 0
            ? iso.Unit(1)
            : null;
}
