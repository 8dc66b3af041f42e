using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.Directories;

/// <summary>The readable entries of a directory, the ids of the unreadable ones, and the offset of the next directory.</summary>
internal sealed record TiffDirectory(Dictionary<int, TiffEntry> Entries, List<int> Damaged, long Next, bool IsCutShort)
{
    public int Orientation => Integer(TiffFile.Orientation) is >= 1 and <= 8 and var value ? (int)value : 1;

    /// <summary>Across the picture. The unit is the inch unless it is stated as the centimetre or as none.</summary>
    public double? Dpi =>
        Number(TiffTag.XResolution) * Integer(TiffTag.ResolutionUnit) switch { null or 2 => 1, 3 => 2.54, _ => (double?)null };

    public TiffEntry? this[int id] => Entries.GetValueOrDefault(id);

    public long? Integer(int id) => this[id] is { Count: > 0 } entry ? entry.Unit(0) : null;

    public double? Number(int id) => this[id] is { Count: > 0 } entry ? entry.Number(0) : null;
}

/// <summary>A TIFF, a BigTIFF or an EXIF block, which has the same structure.</summary>
internal sealed record TiffFile(ReadOnlyMemory<byte> Bytes, bool LittleEndian, bool IsBig)
{
    public const int Orientation = 0x112, Xmp = 0x2BC, Iptc = 0x83BB, Photoshop = 0x8649, Icc = 0x8773;
    public const int ExifPointer = 0x8769, GpsPointer = 0x8825, InteropPointer = 0xA005, MakerNote = 0x927C;

    private int OffsetSize => IsBig ? 8 : 4;

    public static TiffFile? Open(ReadOnlyMemory<byte> bytes) => bytes.Span switch
    {
        [0x49, 0x49, 42 or 43, 0, ..] => new(bytes, true, bytes.Span[2] == 43),
        [0x4D, 0x4D, 0, 42 or 43, ..] => new(bytes, false, bytes.Span[3] == 43),
        _ => null,
    };

    public TiffDirectory? First() =>
        Bytes.Length < 2 * OffsetSize ? null : At(new ByteReader(Bytes, LittleEndian).Seek(OffsetSize).Number(OffsetSize));

    /// <summary>Null when no directory can be there. A directory that is cut short gives the entries that it has.</summary>
    public TiffDirectory? At(long? offset)
    {
        var countSize = IsBig ? 8 : 2;
        if (offset is not >= 8 || offset > Bytes.Length - countSize)
        {
            return null;
        }

        var reader = new ByteReader(Bytes, LittleEndian).Seek(offset.Value);
        Dictionary<int, TiffEntry> entries = [];
        List<int> damaged = [];
        var left = Math.Min(reader.Number(countSize), ushort.MaxValue);
        for (; left > 0 && reader.Remaining >= 4 + (2 * OffsetSize); left--)
        {
            var (id, type, count) = (reader.UInt16(), (TiffType)reader.UInt16(), reader.Number(OffsetSize));
            var (inline, pointer) = (reader.Position, reader.Number(OffsetSize));
            var length = count >= 0 && count <= Bytes.Length && TiffEntry.SizeOf(type) > 0 ? count * TiffEntry.SizeOf(type) : -1;
            var start = length <= OffsetSize ? inline : pointer;
            if (length < 0 || start < 0 || start > Bytes.Length - length)
            {
                damaged.Add(id);
                continue;
            }

            entries.TryAdd(id, new(id, type, Bytes.Slice((int)start, (int)length), LittleEndian));
        }

        var next = left == 0 && reader.Remaining >= OffsetSize ? reader.Number(OffsetSize) : 0;
        return new(entries, damaged, next, IsCutShort: left > 0);
    }
}
