using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.Heif;

internal static class HeifBlocks
{
    public static void Find(MetadataBlocks blocks, byte[] file)
    {
        if (IsoBox.Find(IsoBox.ReadAll(file), "meta") is not { } box)
        {
            return;
        }

        var meta = new HeifMeta(box, file);
        blocks.NoteIf(
            meta.References.Exists(reference => reference.Type == "thmb") || meta.Items.Values.Any(item => item.Type == "tmap"),
            MetadataBlocks.ExtraImages);

        // A gain map has metadata of its own, so that of the main picture goes first.
        var own = meta.References.Where(reference => reference.To.Contains(meta.Primary)).Select(reference => reference.From).ToHashSet();
        var items = meta.Items.Values.Where(item => item.Type == "Exif" || item.ContentType == HeifItem.XmpContentType);
        foreach (var item in items.OrderBy(item => !own.Contains(item.Id)).Take(8))
        {
            var content = meta.Content(item);
            if (item.Type == "Exif")
            {
                // Four bytes give the offset of the TIFF header, which some writers get wrong.
                var reader = new ByteReader(content);
                reader.TakeAtMost(reader.UInt32());
                blocks.AddExif(reader.Rest());
                blocks.AddExif(content);
            }
            else
            {
                blocks.Xmp.Add(content);
            }
        }
    }
}
