using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>The directories of an EXIF block that describe the main picture.</summary>
internal sealed class ExifDirectories(TiffFile? file)
{
    public TiffFile? File { get; } = file;

    public TiffDirectory? Image { get; } = file?.First();

    public TiffDirectory? Exif => field ??= File?.At(Image?.Integer(TiffFile.ExifPointer));

    public TiffDirectory? Gps => field ??= File?.At(Image?.Integer(TiffFile.GpsPointer) ?? Exif?.Integer(TiffFile.GpsPointer));

    /// <summary>Browsers obey the tag only when it has the standard's type and count.</summary>
    public int Orientation => Image?[TiffFile.Orientation] is { Type: TiffType.Short, Count: 1 } ? Image.Orientation : 1;

    /// <summary>Cameras mark Adobe RGB in this way instead of embedding its profile.</summary>
    public bool IsAdobeRgb => File?.At(Exif?.Integer(TiffFile.InteropPointer))?[1]?.Data.Span.StartsWith("R03"u8) == true;

    /// <summary>Whether a block without pixels of its own is followed by a directory with some.</summary>
    public bool HasPlainThumbnail => Image?[0x111] is null && Image?[0x144] is null && File?.At(Image?.Next)?[0x111] is not null;

    public ReadOnlyMemory<byte> Thumbnail =>
        File?.At(Image?.Next) is { } directory && directory.Integer(0x201) is > 0 and var start && start < File.Bytes.Length
            && directory.Integer(0x202) is > 0 and var length
            ? new ByteReader(File.Bytes).Seek(start).TakeAtMost(length)
            : default;

    /// <summary>Some writers put a tag in the wrong one of the first two directories.</summary>
    public TiffEntry? Find(TagHome home, int id) => home switch
    {
        TagHome.Image => Image?[id] ?? Exif?[id],
        TagHome.Exif => Exif?[id] ?? Image?[id],
        TagHome.Gps => Gps?[id],
        _ => null,
    };

    public string? Text(TagHome home, int id) => Find(home, id) is { UnitSize: 1 } entry ? TagText.Decode(entry.Data.Span) : null;

    public double? Number(TagHome home, int id, int index = 0) => Find(home, id) switch
    {
        { Type: TiffType.Ascii } => index == 0 ? TagNumbers.Parse(Text(home, id)) : null,
        { } entry when index < entry.Count && double.IsFinite(entry.Number(index)) => entry.Number(index),
        _ => null,
    };
}
