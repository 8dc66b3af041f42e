using System.Globalization;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// The two things that libvips does not offer for a TrueType or OpenType file: its coverage, and a way to pick it by content.
/// </summary>
internal sealed class FontFile
{
    private readonly byte[] _bytes;
    private readonly int _nameRecord;
    private readonly List<(uint First, uint Last)> _ranges = [];

    private FontFile(byte[] bytes)
    {
        _bytes = bytes;
        _nameRecord = TableRecord("name"u8);
        var cmap = (int)U32(TableRecord("cmap"u8) + 8);
        var unicodeTables = Enumerable.Range(0, U16(cmap + 2)).Select(index => cmap + 4 + 8 * index)
            .Where(record => U16(record) is 0 or 3).Select(record => cmap + (int)U32(record + 4));
        foreach (var table in unicodeTables.Distinct().Take(8))
        {
            ReadRanges(table);
        }
    }

    public static FontFile Bundled => field ??= new(FontFolder.BundledFont.Value);

    public static FontFile? Read(byte[] bytes)
    {
        try
        {
            return bytes is [0, 1, 0, 0, ..] || bytes.AsSpan().StartsWith("OTTO"u8) || bytes.AsSpan().StartsWith("true"u8)
                ? new(bytes)
                : null;
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>The first character of the text that would be drawn as a box, or null.</summary>
    public string? FirstMissing(string text) => text.EnumerateRunes().Distinct()
        .Where(character => IsDrawn(character) && !Covers(character)).Select(character => character.ToString()).FirstOrDefault();

    /// <summary>Whether any of its names holds this one.</summary>
    public bool IsNamed(string name)
    {
        var start = (int)Math.Min(U32(_nameRecord + 8), _bytes.Length);
        var length = (int)Math.Min(U32(_nameRecord + 12), _bytes.Length - start);
        return _bytes.AsSpan(start, length).IndexOf(Encoding.BigEndianUnicode.GetBytes(name)) >= 0;
    }

    /// <summary>A copy under another family name. Pango finds fonts by family, and two files may well share one.</summary>
    public byte[] Renamed(string family)
    {
        const int Windows = 3, Unicode = 1, English = 0x409, FamilyName = 1, HeaderLength = 18;
        var name = Encoding.BigEndianUnicode.GetBytes(family);
        int[] header = [0, 1, HeaderLength, Windows, Unicode, English, FamilyName, name.Length, 0];
        var padding = new byte[-_bytes.Length & 3];
        byte[] copy = [.. _bytes, .. padding, .. header.SelectMany(value => new[] { (byte)(value >> 8), (byte)value }), .. name];
        WriteInt32BigEndian(copy.AsSpan(_nameRecord + 8), _bytes.Length + padding.Length);
        WriteInt32BigEndian(copy.AsSpan(_nameRecord + 12), HeaderLength + name.Length);
        return copy;
    }

    private static bool IsDrawn(Rune character) => !Rune.IsWhiteSpace(character)
        && Rune.GetUnicodeCategory(character) != UnicodeCategory.Format && character.Value is not (>= 0xFE00 and <= 0xFE0F);

    private bool Covers(Rune character) => _ranges.Exists(range => character.Value >= range.First && character.Value <= range.Last);

    private void ReadRanges(int table)
    {
        const int Segments = 4, Groups = 12;
        if (U16(table) == Segments)
        {
            var count = U16(table + 6) / 2;
            for (var i = 0; i < count; i++)
            {
                _ranges.Add((U16(table + 16 + 2 * (count + i)), U16(table + 14 + 2 * i)));
            }
        }
        else if (U16(table) == Groups)
        {
            for (var i = 0; i < U32(table + 12); i++)
            {
                _ranges.Add((U32(table + 16 + 12 * i), U32(table + 20 + 12 * i)));
            }
        }
    }

    private int TableRecord(ReadOnlySpan<byte> tag)
    {
        for (var record = 12; record < 12 + 16 * U16(4); record += 16)
        {
            if (_bytes.AsSpan(record, 16).StartsWith(tag))
            {
                return record;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(tag), "The font lacks a table that every font has.");
    }

    private ushort U16(int at) => ReadUInt16BigEndian(_bytes.AsSpan(at));

    private uint U32(int at) => ReadUInt32BigEndian(_bytes.AsSpan(at));
}
