using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Takes an SVG out of its compression and its character encoding.</summary>
internal static partial class SvgEncoding
{
    private const int MaxUnpackedLength = 256 << 20, OpeningLength = 65_536, LongestDeclaration = 200;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static bool IsCompressed(byte[] file) => file is [0x1F, 0x8B, ..];

    public static string Decode(byte[] file)
    {
        var bytes = IsCompressed(file) ? Unpack(file) : file;
        try
        {
            return (Utf16Of(bytes) ?? DeclaredEncoding(bytes)).GetString(bytes).TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException exception)
        {
            throw new InvalidDataException("its text is not UTF-8, and it names no other encoding", exception);
        }
    }

    /// <summary>Enough of the start to tell what the file is. Only its ASCII is sure to be right.</summary>
    public static string Opening(byte[] file)
    {
        using Stream stream = IsCompressed(file) ? Unpacking(file) : new MemoryStream(file);
        var bytes = new byte[OpeningLength];
        try
        {
            var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return (Utf16Of(bytes) ?? Encoding.UTF8).GetString(bytes, 0, length).TrimStart('\uFEFF');
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }

    private static GZipStream Unpacking(byte[] file) => new(new MemoryStream(file), CompressionMode.Decompress);

    private static byte[] Unpack(byte[] file)
    {
        using var stream = Unpacking(file);
        return Zlib.ReadAll(stream, MaxUnpackedLength)
            ?? throw new InvalidDataException("its compression is damaged, or it unpacks to more than 256 MB");
    }

    private static Encoding? Utf16Of(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, ..] or [(byte)'<', 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, (byte)'<', ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static Encoding DeclaredEncoding(byte[] bytes)
    {
        var declaration = EncodingLabel().Match(Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, LongestDeclaration)));
        var label = declaration.Groups[1].Value.ToLowerInvariant();
        if (label is "" or "utf8" || label.StartsWith("utf-", StringComparison.Ordinal))
        {
            return StrictUtf8;
        }

        // Browsers read both Latin-1 and ASCII as Windows-1252.
        var name = label is "iso-8859-1" or "latin1" or "us-ascii" or "ascii" ? "windows-1252" : label;
        return CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? throw new NotSupportedException($"its text is in the encoding '{label}'");
    }

    [GeneratedRegex("""\A<\?xml\s[^>]*?encoding\s*=\s*["']([-\w]+)""")]
    private static partial Regex EncodingLabel();
}
