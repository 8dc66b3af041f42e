namespace AssetPipeline.Engine.Tags;

/// <summary>The EXIF directory that holds a tag; <see cref="None"/> for one that only XMP has.</summary>
internal enum TagHome { Image, Exif, Gps, None }

internal enum TagKind
{
    Text, List, Comment, Date, Offset, Digits, Short, Rational, SignedRational, Latitude, Longitude, Altitude, UtcDate, North,
}

/// <summary>A tag that can be read, kept and set. Its name is ExifTool's.</summary>
/// <param name="Name">The name in <c>SetMetadata</c>.</param>
/// <param name="Group">The group that keeps it; none for a tag that is written only when set by name.</param>
/// <param name="Home">Its EXIF directory.</param>
/// <param name="Id">Its number there.</param>
/// <param name="Kind">The form of its value.</param>
/// <param name="Xmp">The XMP property that means the same.</param>
/// <param name="Max">The largest number that it takes.</param>
internal sealed record Tag(string Name, MetadataGroups Group, TagHome Home, int Id, TagKind Kind, string? Xmp, int Max = ushort.MaxValue);
