using System.IO.Compression;
using System.Text;
using AssetPipeline.Engine.Codecs.Png.Optimizing;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Takes an SVG out of its compression and encoding for <see cref="SvgCleaner"/>, and puts it back.</summary>
internal static class SvgStripper
{
    private const int MaxLength = 256 << 20;

    public static byte[] Strip(byte[] file, int depth = 0)
    {
        if (file is not [0x1F, 0x8B, ..])
        {
            // Latin-1 carries the bytes of UTF-8, and of any other superset of ASCII, through unchanged.
            var encoding = file switch
            {
                [0xFF, 0xFE, ..] or [(byte)'<', 0, ..] => Encoding.Unicode,
                [0xFE, 0xFF, ..] or [0, (byte)'<', ..] => Encoding.BigEndianUnicode,
                _ => Encoding.Latin1,
            };
            return encoding.GetBytes(new SvgCleaner(encoding.GetString(file), depth).Clean());
        }

        using var packed = new GZipStream(new MemoryStream(file), CompressionMode.Decompress);
        if (Zlib.ReadAll(packed, MaxLength) is not { } text || text is [0x1F, 0x8B, ..])
        {
            throw new InvalidDataException("its compression is damaged");
        }

        return Deflater.Gzip(Strip(text, depth));
    }
}
