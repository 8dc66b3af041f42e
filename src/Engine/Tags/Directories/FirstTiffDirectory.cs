using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Tags.Directories;

/// <summary>The first directory of a TIFF or BigTIFF file, or of an EXIF block.</summary>
internal sealed class FirstTiffDirectory
{
    private readonly ReadOnlyMemory<byte> _data;
    private readonly bool _bigEndian;
    private readonly Dictionary<int, (int Type, long Count, long Offset)> _entries = [];

    public FirstTiffDirectory(ReadOnlyMemory<byte> data)
    {
        (_data, _bigEndian) = (data, data.Span.StartsWith("MM"u8));
        var word = Unsigned(2, 2) == 43 ? 8 : 4;
        var (start, countSize) = (Unsigned(word, word), word == 8 ? 8 : 2);
        for (long i = 0, count = Unsigned(start, countSize); i < count; i++)
        {
            var entry = start + countSize + (i * (4 + (2 * word)));
            var (type, values, field) = ((int)Unsigned(entry + 2, 2), Unsigned(entry + 4, word), entry + 4 + word);
            _entries.TryAdd((int)Unsigned(entry, 2), (type, values, values <= word / SizeOf(type) ? field : Unsigned(field, word)));
        }
    }

    public int Orientation => Number(274) is >= 1 and <= 8 and var value ? (int)value : 1;

    public double? Dpi => Number(296) switch { null or 2 => Number(282), 3 => Number(282) * 2.54, _ => null };

    /// <summary>Null when the block is damaged, which never fails an image.</summary>
    public static FirstTiffDirectory? FromExif(ReadOnlyMemory<byte> exif)
    {
        try
        {
            return new(exif.Span.StartsWith("Exif\0\0"u8) ? exif[6..] : exif);
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    public long Count(int tag) => _entries.TryGetValue(tag, out var entry) && Fits(entry.Offset, entry.Count, entry.Type) ? entry.Count : 0;

    public bool Has(int tag) => _entries.ContainsKey(tag);

    public double? Number(int tag, long index = 0)
    {
        if (index >= Count(tag))
        {
            return null;
        }

        var (type, _, offset) = _entries[tag];
        offset += index * SizeOf(type);
        return type == 5 ? (double)Unsigned(offset, 4) / Unsigned(offset + 4, 4) : Unsigned(offset, SizeOf(type));
    }

    public byte[]? Bytes(int tag) => Count(tag) is > 0 and var count ? _data.Span.Part(_entries[tag].Offset, count).ToArray() : null;

    /// <summary>A copy of the file in which a tag that holds one small number has another.</summary>
    public byte[] With(int tag, byte value)
    {
        var (copy, (type, _, offset)) = (_data.ToArray(), _entries[tag]);
        copy[offset + (_bigEndian ? SizeOf(type) - 1 : 0)] = value;
        return copy;
    }

    private static int SizeOf(int type) => type switch { 3 or 8 => 2, 4 or 9 or 11 or 13 => 4, 5 or 10 or 12 or >= 16 => 8, _ => 1 };

    private bool Fits(long offset, long count, int type) => offset <= _data.Length && count <= (_data.Length - offset) / SizeOf(type);

    private long Unsigned(long offset, int size)
    {
        var bytes = _data.Span.Part(offset, size);
        var value = 0UL;
        for (var i = 0; i < size; i++)
        {
            value = (value << 8) | bytes[_bigEndian ? i : size - 1 - i];
        }

        // No file is this long, and the cap keeps sums of offsets from overflowing.
        return (long)Math.Min(value, 1UL << 48);
    }
}
