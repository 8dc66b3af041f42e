using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>Rebuilds an AVIF or HEIC file around the coded data of its main picture and its animation.</summary>
internal static class HeifStripper
{
    public static byte[] Strip(byte[] file, OutputMetadata kept)
    {
        var boxes = IsoBox.ReadAll(file);
        if (boxes is not [{ Type: "ftyp", Data.Length: >= 8 } brands, ..] || boxes.Exists(box => box.Type == "moof"))
        {
            throw new InvalidDataException("it is damaged, or is a fragmented sequence");
        }

        var meta = IsoBox.Find(boxes, "meta") is { } metaBox ? new HeifMeta(metaBox, file) : null;
        var movie = IsoBox.Find(boxes, "moov") is { } movieBox ? new HeifMovie(movieBox) : null;
        var selection = meta is null ? null : new HeifSelection(meta);
        var items = selection?.Items ?? [];
        if (items.Exists(item => item.Storage is not (HeifItem.InFile or HeifItem.InItemData)) || (items.Count == 0 && movie is null))
        {
            throw new InvalidDataException("its picture data is missing or stored indirectly");
        }

        IEnumerable<(long, long)> Extents(int storage) => items.Where(item => item.Storage == storage).SelectMany(item => item.Extents);
        var media = new KeptRanges(file, Extents(HeifItem.InFile).Concat(movie?.Chunks ?? []));
        var itemData = new KeptRanges(meta?.ItemData ?? default, Extents(HeifItem.InItemData));
        var added = new ByteWriter();
        var firstAddedId = items.Select(item => item.Id).DefaultIfEmpty().Max() + 1;
        if (items.Count > 0)
        {
            AddMetadata(selection!, kept, added, firstAddedId);
        }

        // The header's length does not depend on the offsets in it, so a first writing measures it.
        var output = WriteHeader(WriteHeader(0).Length).Bytes(added.Written);
        media.WriteTo(output);
        return output.ToArray();

        ByteWriter WriteHeader(long origin)
        {
            var header = new ByteWriter();
            WriteBrands(header, brands);
            long Place(long start) => origin + added.Length + media.Map(start);
            if (items.Count > 0)
            {
                new HeifMetaWriter(header, selection!).Write(itemData, (item, start) =>
                    item.Id >= firstAddedId ? origin + start : item.Storage == HeifItem.InItemData ? itemData.Map(start) : Place(start));
            }

            movie?.Write(header, Place);
            return added.Length + media.Length > 0 ? header.UInt32(8 + added.Length + media.Length).Text("mdat") : header;
        }
    }

    // The brand 'tmap' promises a gain map, which is gone.
    private static void WriteBrands(ByteWriter output, IsoBox brands) => IsoBox.Write(output, "ftyp", () =>
    {
        var reader = new ByteReader(brands.Data);
        for (output.Bytes(reader.Take(8).Span); reader.Remaining >= 4;)
        {
            output.Text(reader.Text(4).Replace("tmap", "", StringComparison.Ordinal));
        }
    });

    // No orientation is written: in these formats the 'irot' and 'imir' properties alone decide it.
    private static void AddMetadata(HeifSelection selection, OutputMetadata kept, ByteWriter content, long id)
    {
        if (new ExifBlock(kept, HasProfile: selection.Properties.Exists(box => box.IsProfile)).ToBytes() is { } exif)
        {
            Add(new(id++, "Exif"), [0, 0, 0, 0, .. exif]);
        }

        if (XmpPacket.Build(kept) is { } xmp)
        {
            Add(new(id, "mime", ContentType: HeifItem.XmpContentType), xmp);
        }

        void Add(HeifItem item, byte[] bytes)
        {
            item.Extents.Add((content.Length, bytes.Length));
            content.Bytes(bytes);
            selection.Items.Add(item);
            selection.References.Add(new("cdsc", item.Id, [selection.Primary]));
        }
    }
}
