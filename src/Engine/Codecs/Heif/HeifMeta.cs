using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The 'meta' box of an AVIF or HEIC file: its items, how they relate, and where their bytes are.</summary>
internal sealed class HeifMeta
{
    private readonly ReadOnlyMemory<byte> _file;

    public HeifMeta(IsoBox meta, ReadOnlyMemory<byte> file)
    {
        _file = file;
        var boxes = IsoBox.ReadAll(meta.OpenFull().Reader.Rest());
        ItemData = IsoBox.Find(boxes, "idat")?.Data ?? default;
        Read("pitm", (version, reader) => Primary = reader.Number(version == 0 ? 2 : 4));
        Read("iinf", ReadItems);
        Read("iloc", ReadLocations);
        Read("iref", ReadReferences);
        if (IsoBox.Find(boxes, "iprp") is { } properties)
        {
            Properties = IsoBox.ReadAll(properties.Child("ipco").Data);
            IsoBox.ReadAll(properties.Data).FindAll(box => box.Type == "ipma").ForEach(ReadAssociations);
        }

        void Read(string type, Action<int, ByteReader> read)
        {
            if (IsoBox.Find(boxes, type)?.OpenFull() is var (version, reader))
            {
                read(version, reader);
            }
        }
    }

    public long Primary { get; private set; }

    public Dictionary<long, HeifItem> Items { get; } = [];

    public List<HeifReference> References { get; } = [];

    public List<IsoBox> Properties { get; } = [];

    public ReadOnlyMemory<byte> ItemData { get; }

    /// <summary>The item that holds the main picture's alpha.</summary>
    public long? Alpha => References
        .Where(reference => reference.Type == "auxl" && reference.To.Contains(Primary) && IsAlpha(reference.From))
        .Min(reference => (long?)reference.From);

    public List<IsoBox> PropertiesOf(long id) =>
        Items.GetValueOrDefault(id)?.Properties.ConvertAll(property => Properties[property.Index]) ?? [];

    public bool IsAlpha(long id) => PropertiesOf(id).Exists(box => box is { Type: "auxC", NamesAlpha: true });

    /// <summary>The first tile of a grid; any other item is its own.</summary>
    public long FirstTile(long id) =>
        References.Find(reference => reference.Type == "dimg" && reference.From == id)?.To.FirstOrDefault() ?? id;

    public Av1Color? Av1ColorOf(long id) => Items.GetValueOrDefault(FirstTile(id)) is { Type: "av01", Extents: [var first, ..] } tile
        ? Av1Color.Read(StorageOf(tile).Seek(first.Start).Take(first.Length).Span)
        : null;

    public byte[] Content(HeifItem item)
    {
        var reader = StorageOf(item);
        var content = new ByteWriter();
        foreach (var (start, length) in item.Extents.TakeWhile(_ => content.Length < _file.Length))
        {
            content.Bytes(reader.Seek(start).Take(length).Span);
        }

        return content.ToArray();
    }

    private ByteReader StorageOf(HeifItem item) => new(item.Storage == HeifItem.InItemData ? ItemData : _file);

    private void ReadItems(int listVersion, ByteReader list)
    {
        foreach (var box in IsoBox.ReadAll(list.Skip(listVersion == 0 ? 2 : 4).Rest()))
        {
            var reader = new ByteReader(box.Data);
            if (box.Type == "infe" && reader.Byte() is >= 2 and var version)
            {
                var (flags, id, type, _) =
                    (reader.Number(3), reader.Number(version == 2 ? 2 : 4), reader.Skip(2).Text(4), reader.TerminatedText());
                Items.TryAdd(id, new(id, type, flags, type == "mime" ? reader.TerminatedText() : ""));
            }
        }
    }

    private void ReadLocations(int version, ByteReader reader)
    {
        var sizes = reader.UInt16();
        var (offsetSize, lengthSize, baseSize, indexSize) =
            (sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15, version > 0 ? sizes & 15 : 0);
        var idSize = version < 2 ? 2 : 4;
        for (var left = reader.Number(idSize); left > 0; left--)
        {
            var item = Items.GetValueOrDefault(reader.Number(idSize)) ?? new(0, "");
            var (method, otherFile, origin, count) =
                (version > 0 ? reader.UInt16() & 15 : 0, reader.UInt16(), reader.Number(baseSize), reader.UInt16());
            item.Storage = otherFile == 0 ? method : -1;

            // Extents that take no bytes are all the same one.
            for (var i = 0; i < (offsetSize + lengthSize == 0 ? Math.Min(count, 1) : count); i++)
            {
                var (start, length) = (origin + reader.Skip(indexSize).Number(offsetSize), reader.Number(lengthSize));
                item.Extents.Add((start, length != 0 ? length : (method == HeifItem.InItemData ? ItemData : _file).Length - start));
            }
        }
    }

    private void ReadReferences(int version, ByteReader list)
    {
        var idSize = version == 0 ? 2 : 4;
        foreach (var box in IsoBox.ReadAll(list.Rest()))
        {
            var reader = new ByteReader(box.Data);
            var reference = new HeifReference(box.Type, reader.Number(idSize), []);
            for (var left = reader.UInt16(); left > 0; left--)
            {
                reference.To.Add(reader.Number(idSize));
            }

            References.Add(reference);
        }
    }

    private void ReadAssociations(IsoBox box)
    {
        var (version, reader) = box.OpenFull();
        var size = 1 + (box.Data.Span[3] & 1);
        var essential = 1 << ((8 * size) - 1);
        for (var left = reader.UInt32(); left > 0; left--)
        {
            var item = Items.GetValueOrDefault(reader.Number(version == 0 ? 2 : 4));
            for (int count = reader.Byte(); count > 0; count--)
            {
                var value = (int)reader.Number(size);
                if ((value & ~essential) is > 0 and var number && number <= Properties.Count)
                {
                    item?.Properties.Add((number - 1, value >= essential));
                }
            }
        }
    }
}
