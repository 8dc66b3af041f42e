using System.Text.RegularExpressions;
using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Gif;
using AssetPipeline.Engine.Codecs.Heif;
using AssetPipeline.Engine.Codecs.Ico;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Codecs.Tiff;
using AssetPipeline.Engine.Codecs.WebP;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Strips the pictures that an SVG holds as base64 data URIs.</summary>
internal static partial class EmbeddedImages
{
    private const int MaxNesting = 4;

    public static string Strip(string text, int nesting) => DataUri().Replace(text, match =>
    {
        var digits = Filler().Replace(match.Groups[2].Value, "").TrimEnd('=');
        var bytes = new byte[digits.Length];
        return Convert.TryFromBase64String(digits.PadRight((digits.Length + 3) / 4 * 4, '='), bytes, out var length)
            && StripPicture(bytes[..length], match.Groups[1].Value, nesting) is { } stripped
            && !stripped.AsSpan().SequenceEqual(bytes.AsSpan(0, length))
            ? match.Groups[1].Value + Convert.ToBase64String(stripped)
            : match.Value;
    });

    // Browsers go by the content and not the stated type. Null for what is no picture, such as a font.
    private static byte[]? StripPicture(byte[] bytes, string header, int nesting) => bytes switch
    {
        [0xFF, 0xD8, ..] => JpegStripper.Strip(bytes, OutputMetadata.None),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngStripper.Strip(bytes, OutputMetadata.None),
        [(byte)'G', (byte)'I', (byte)'F', ..] => GifStripper.Strip(bytes, OutputMetadata.None),
        [(byte)'R', (byte)'I', (byte)'F', (byte)'F', _, _, _, _, (byte)'W', (byte)'E', ..] =>
            WebPStripper.Strip(bytes, OutputMetadata.None),
        [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] =>
            TiffStripper.Strip(bytes, OutputMetadata.None),
        [(byte)'B', (byte)'M', ..] => BmpStripper.Strip(bytes),
        [0, 0, 1, 0, ..] => IcoStripper.Strip(bytes),
        [_, _, _, _, (byte)'f', (byte)'t', (byte)'y', (byte)'p', ..] => HeifStripper.Strip(bytes, OutputMetadata.None),
        _ when header.Contains("image/svg", StringComparison.OrdinalIgnoreCase) =>
            nesting < MaxNesting ? SvgStripper.Strip(bytes, nesting + 1) : throw new InvalidDataException("it nests pictures too deeply"),
        _ => null,
    };

    [GeneratedRegex(@"(data:[^,""'<>]{0,200}?;\s*base64,)((?>[A-Za-z0-9+/=\s]+|&#x?[0-9a-f]+;|%[0-9a-f]{2})+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataUri();

    [GeneratedRegex(@"\s|&#x?[0-9a-f]+;|%0a|%0d|%20|%3d", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Filler();
}
