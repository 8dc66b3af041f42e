using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>Writes a 'meta' box with the shortest fields that hold its numbers, and without names.</summary>
internal sealed class HeifMetaWriter(ByteWriter output, HeifSelection selection)
{
    private readonly int _idSize = selection.Items.Exists(item => item.Id > ushort.MaxValue) ? 4 : 2;

    private int WideIds => _idSize == 4 ? 1 : 0;

    /// <summary><paramref name="place"/> gives the new offset of one of an item's extents.</summary>
    public void Write(KeptRanges itemData, Func<HeifItem, long, long> place) => Full("meta", 0, 0, () =>
    {
        Full("hdlr", 0, 0, () => output.UInt32(0).Text("pict").Zeros(13));
        Full("pitm", WideIds, 0, () => output.Number(selection.Primary, _idSize));
        WriteLocations(place);
        Full("iinf", WideIds, 0, () =>
        {
            output.Number(selection.Items.Count, _idSize);
            selection.Items.ForEach(item => Full("infe", 2 + WideIds, item.Flags, () =>
                output.Number(item.Id, _idSize).UInt16(0).Text(item.Type).Byte(0)
                    .Text(item.Type == "mime" ? item.ContentType + "\0" : "")));
        });
        if (selection.References.Count > 0)
        {
            Full("iref", WideIds, 0, () => selection.References.ForEach(WriteReference));
        }

        IsoBox.Write(output, "iprp", WriteProperties);
        if (itemData.Length > 0)
        {
            IsoBox.Write(output, "idat", () => itemData.WriteTo(output));
        }
    });

    private void WriteLocations(Func<HeifItem, long, long> place)
    {
        var version = _idSize == 4 ? 2 : selection.Items.Exists(item => item.Storage == HeifItem.InItemData) ? 1 : 0;
        var located = selection.Items.FindAll(item => item.Extents.Count > 0);
        Full("iloc", version, 0, () =>
        {
            // Offsets and lengths of four bytes, and no base offset.
            output.UInt16(0x4400).Number(located.Count, _idSize);
            foreach (var item in located)
            {
                output.Number(item.Id, _idSize).Number(item.Storage, version > 0 ? 2 : 0).UInt16(0).UInt16(item.Extents.Count);
                item.Extents.ForEach(extent => output.UInt32(place(item, extent.Start)).UInt32(extent.Length));
            }
        });
    }

    private void WriteReference(HeifReference reference) => IsoBox.Write(output, reference.Type, () =>
    {
        output.Number(reference.From, _idSize).UInt16(reference.To.Count);
        reference.To.ForEach(id => output.Number(id, _idSize));
    });

    private void WriteProperties()
    {
        IsoBox.Write(output, "ipco", () => selection.Properties.ForEach(box => box.WriteTo(output)));
        var size = selection.Properties.Count > 127 ? 2 : 1;
        var items = selection.Items.Where(item => item.Properties.Count > 0).OrderBy(item => item.Id).ToList();
        Full("ipma", WideIds, size - 1, () =>
        {
            output.UInt32(items.Count);
            foreach (var item in items)
            {
                output.Number(item.Id, _idSize).Byte(item.Properties.Count);
                foreach (var (index, isEssential) in item.Properties)
                {
                    output.Number((selection.PropertyIndexes.BinarySearch(index) + 1) | (isEssential ? 1 << ((8 * size) - 1) : 0), size);
                }
            }
        });
    }

    private void Full(string type, int version, long flags, Action content) => IsoBox.Write(output, type, () =>
    {
        output.Byte(version).Number(flags, 3);
        content();
    });
}
