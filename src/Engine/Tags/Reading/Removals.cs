using AssetPipeline.Engine.Tags.Directories;

namespace AssetPipeline.Engine.Tags.Reading;

/// <summary>Says what stripping removes from a file, the most private first.</summary>
internal static class Removals
{
    public static IEnumerable<string> List(TagReader tags, MetadataBlocks blocks, MetadataGroups kept)
    {
        bool Loses(MetadataGroups group) =>
            TagTable.All.Any(tag => (tag.Group & group) != 0 && (tag.Group & kept) == 0 && tags.Read(tag) is not null);

        (bool Present, string What)[] removals =
        [
            (!kept.HasFlag(MetadataGroups.Gps) && Locations.AnyIn(tags), "GPS position"),
            ((tags["SerialNumber"] ?? tags["LensSerialNumber"] ?? tags.Xmp["aux:SerialNumber"]) is not null, "serial numbers"),
            (tags["OwnerName"] is not null, "owner's name"),
            (Thumbnails.Largest(tags, blocks) is not null || tags.Exif.HasPlainThumbnail, "thumbnail"),
            (Loses(MetadataGroups.Camera), "camera details"),
            (Loses(MetadataGroups.Date), "dates"),
            (Loses(MetadataGroups.Copyright), "artist and copyright"),
            (!kept.HasFlag(MetadataGroups.Text) && (tags["Title"] ?? tags["Description"] ?? tags["Keywords"]) is not null,
                "captions and keywords"),
            (tags.Exif.Exif?[TiffFile.MakerNote] is not null, "maker notes"),
            (blocks.Xmp.Count > 0, "XMP"),
            (!blocks.Iptc.IsEmpty || tags.Photoshop?.Iptc is not null, "IPTC"),
            (tags.Photoshop?.HasMoreThanIptc == true, "Photoshop data"),
            (blocks.Text.Count > 0 || tags["UserComment"] is not null, MetadataBlocks.Comments),
        ];
        return removals.Where(removal => removal.Present).Select(removal => removal.What).Union(blocks.Others);
    }
}
