using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The item tables of an AVIF or HEIC file.</summary>
internal sealed class HeifItems
{
    private const int VersionAndFlags = 4;

    private readonly Box _meta;
    private readonly Dictionary<long, Range> _firstExtents = [];

    public HeifItems(byte[] file)
    {
        _meta = Box.Root(file).Child("meta") ?? throw (Box.Root(file).Child("moov") is null
            ? new EndOfStreamException()
            : new NotSupportedException("it is a sequence with no still picture"));
        ReadExtents(Table("iloc").Data);
        var pitm = Table("pitm").Data;
        Primary = pitm.U8(0) == 0 ? pitm.U16Be(4) : pitm.U32Be(4);
    }

    public long Primary { get; }

    public long? Alpha =>
        References("auxl").Where(r => r.To == Primary && PropertiesOf(r.From).Exists(IsAlpha)).Select(r => (long?)r.From).Min();

    /// <summary>The first tile of a grid; any other item is its own.</summary>
    public long FirstTile(long item) => References("dimg").Where(r => r.From == item).Select(r => r.To).FirstOrDefault(item);

    public Av1Color? Av1ColorOf(long item) => PropertiesOf(FirstTile(item)).Exists(box => box.Type == "av1C")
        ? Av1Color.Read(_meta.File.AsSpan(_firstExtents.GetValueOrDefault(FirstTile(item))))
        : null;

    public List<Box> PropertiesOf(long item)
    {
        List<Box> all = [.. Table("iprp").Child("ipco")?.Children() ?? []], found = [];
        foreach (var box in Table("iprp").Children().Where(box => box.Type == "ipma"))
        {
            var data = box.Data;
            var (idSize, indexSize) = (data.U8(0) == 0 ? 2 : 4, 1 + (data.U8(3) & 1));
            for (long entries = data.U32Be(4), at = 8; entries > 0; entries--)
            {
                var (id, count) = (Number(data, ref at, idSize), Number(data, ref at, 1));
                while (count-- > 0)
                {
                    var index = (int)Number(data, ref at, indexSize) & (indexSize == 1 ? 0x7F : 0x7FFF);
                    if (id == item && index >= 1 && index <= all.Count)
                    {
                        found.Add(all[index - 1]);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>Each reference of a kind, with the first item that it points to.</summary>
    public IEnumerable<(long From, long To)> References(string type)
    {
        var iref = _meta.Child("iref", VersionAndFlags);
        return (iref?.Children(VersionAndFlags) ?? []).Where(box => box.Type == type)
            .Select(box => iref!.Data[0] == 0 ? (box.Data.U16Be(0), box.Data.U16Be(4)) : (box.Data.U32Be(0), box.Data.U32Be(6)));
    }

    private static bool IsAlpha(Box box) =>
        box.Type == "auxC" && (box.Data.IndexOf("auxiliary:alpha"u8) >= 0 || box.Data.IndexOf("hevc:2015:auxid:1"u8) >= 0);

    private void ReadExtents(ReadOnlySpan<byte> iloc)
    {
        var (version, sizes, at) = (iloc.U8(0), iloc.U16Be(4), 6L);
        var (offsetSize, lengthSize, idSize) = (sizes >> 12, (sizes >> 8) & 15, version < 2 ? 2 : 4);
        for (var items = Number(iloc, ref at, idSize); items > 0; items--)
        {
            var item = Number(iloc, ref at, idSize);
            var isInFile = version == 0 || (Number(iloc, ref at, 2) & 15) == 0;
            at += 2;
            var start = Number(iloc, ref at, (sizes >> 4) & 15);
            for (var extents = Number(iloc, ref at, 2); extents > 0 && offsetSize + lengthSize > 0; extents--)
            {
                at += version == 0 ? 0 : sizes & 15;
                var (offset, length) = (start + Number(iloc, ref at, offsetSize), Number(iloc, ref at, lengthSize));
                if (isInFile)
                {
                    var end = offset + _meta.File.Part(offset, length).Length;
                    _firstExtents.TryAdd(item, new((int)offset, (int)end));
                }
            }
        }
    }

    private static long Number(ReadOnlySpan<byte> data, ref long at, int size)
    {
        var value = 0L;
        foreach (var part in data.Part(at, size))
        {
            value = Math.Min((value << 8) | part, 1L << 48);
        }

        at += size;
        return value;
    }

    private Box Table(string type) => _meta.Child(type, VersionAndFlags)
        ?? throw (_meta.End == _meta.File.Length ? new EndOfStreamException() : new InvalidDataException($"its '{type}' box is missing"));
}
