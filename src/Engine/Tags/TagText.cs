using System.Text;
using System.Text.Unicode;

namespace AssetPipeline.Engine.Tags;

/// <summary>Text from a file, whose stated encoding cannot be trusted.</summary>
internal static class TagText
{
    // What Windows puts at 0x80 to 0x9F, where Latin-1 has only control characters.
    private const string Windows1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";

    /// <summary>UTF-16 when it looks so, else UTF-8 when valid, else Latin-1; up to the first NUL.</summary>
    public static string? Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, not 0, 0, ..])
        {
            return DecodeUtf16(bytes, littleEndian: true);
        }

        if (bytes is [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, 0, not 0, ..])
        {
            return DecodeUtf16(bytes, littleEndian: false);
        }

        return Clean(DecodeBytes(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes));
    }

    public static string DecodeBytes(ReadOnlySpan<byte> bytes) => Utf8.IsValid(bytes)
        ? Encoding.UTF8.GetString(bytes)
        : string.Concat(Encoding.Latin1.GetString(bytes).Select(c => c is >= '\x80' and <= '\x9F' ? Windows1252[c - 0x80] : c));

    public static string? DecodeUtf16(ReadOnlySpan<byte> bytes, bool littleEndian)
    {
        littleEndian = bytes is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..]
            || (littleEndian && bytes is not ([0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..]));
        return Clean((littleEndian ? Encoding.Unicode : Encoding.BigEndianUnicode).GetString(bytes[..(bytes.Length & ~1)]).Split('\0')[0]);
    }

    /// <summary>EXIF's comments begin with eight bytes that name their encoding.</summary>
    public static string? DecodeComment(ReadOnlySpan<byte> bytes, bool littleEndian) =>
        bytes.StartsWith("UNICODE\0"u8) ? DecodeUtf16(bytes[8..], littleEndian)
        : bytes.StartsWith("ASCII\0\0\0"u8) || bytes.StartsWith("\0\0\0\0\0\0\0\0"u8) ? Decode(bytes[8..])
        : bytes.StartsWith("JIS\0"u8) ? null
        : Decode(bytes);

    /// <summary>Trims, and leaves out what XML cannot hold. Null when nothing is left.</summary>
    public static string? Clean(string? text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text?.Trim() is { Length: > 0 } plain ? plain : null;
        }

        var clean = new StringBuilder();
        foreach (var rune in text!.ReplaceLineEndings("\n").EnumerateRunes())
        {
            if (rune.Value is '\n' or '\t' || !(Rune.IsControl(rune) || rune.Value is 0xFEFF or 0xFFFE or 0xFFFF))
            {
                _ = rune.IsBmp ? clean.Append((char)rune.Value) : clean.Append(rune.ToString());
            }
        }

        return clean.ToString().Trim() is { Length: > 0 } result ? result : null;
    }
}
