using System.Net;
using System.Text;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>A data: URL, read by the rules of the URL and Fetch standards.</summary>
/// <param name="MediaType">In lower case, without parameters.</param>
/// <param name="Bytes">Null when its base64 is not valid.</param>
/// <param name="Fragment">Empty, or # and what follows it.</param>
internal sealed record DataUrl(string MediaType, byte[]? Bytes, string Fragment = "")
{
    public const string Scheme = "data:", SvgType = "image/svg+xml";

    private static readonly char[] Padding = [.. Enumerable.Range(0, ' ' + 1).Select(code => (char)code)];

    /// <summary>Browsers tell a picture's format by its content, whatever type is stated. Null for anything else, SVG included.</summary>
    public FormatInfo? RasterFormat => Bytes is null ? null : ImageFormats.All
        .Where(format => format.Format != ImageFormat.Svg && (format.IsWeb || format.MetadataFinder is not null))
        .OrderBy(format => format.HasWeakSignature)
        .FirstOrDefault(format => format.Recognizes(Bytes, ""));

    public bool HoldsSvg => Bytes is [_, ..] && (MediaType == SvgType || SvgReader.Recognizes(Bytes, ""));

    /// <summary>A style sheet, a script or a page, any of which can hold more URLs.</summary>
    public bool HoldsText => MediaType.StartsWith("text/", StringComparison.Ordinal);

    /// <summary>The type without any character that is out of place in one.</summary>
    public string ShownType => string.Concat(MediaType.Where(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '+' or '-' or '.').Take(100));

    public static DataUrl? Parse(string text)
    {
        if (text.AsSpan().TrimStart(Padding) is not ['d' or 'D', ..])
        {
            return null;
        }

        var url = text.Trim(Padding).Replace("\t", "").Replace("\n", "").Replace("\r", "");
        var end = url.IndexOf('#') is >= 0 and var hash ? hash : url.Length;
        var comma = url.IndexOf(',', 0, end);
        if (comma < 0 || !url.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var header = url[Scheme.Length..comma].ToLowerInvariant().Split(';', StringSplitOptions.TrimEntries);
        var body = PercentDecode(url[(comma + 1)..end]);
        return new(header[0], header is [_, .., "base64"] ? Base64Decode(body) : body, url[end..]);
    }

    /// <summary>Holds no character that a CSS string or url() would need escaped.</summary>
    public override string ToString()
    {
        var fragment = string.Concat(Fragment.Select(c => c is <= ' ' or '"' or '\'' or '(' or ')' or '\\' ? $"%{(int)c:X2}" : $"{c}"));
        return $"{Scheme}{ShownType};base64,{Convert.ToBase64String(Bytes ?? [])}{fragment}";
    }

    // The decoder is made for forms, where a plus sign is a space.
    private static byte[] PercentDecode(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.Contains('%') ? text.Replace("+", "%2B") : text);
        return text.Contains('%') ? WebUtility.UrlDecodeToBytes(bytes, 0, bytes.Length)! : bytes;
    }

    private static byte[]? Base64Decode(byte[] body)
    {
        var digits = string.Concat(Encoding.Latin1.GetString(body).Split([' ', '\t', '\n', '\f', '\r'])).TrimEnd('=');
        var bytes = new byte[digits.Length];
        var padded = digits.PadRight((digits.Length + 3) / 4 * 4, '=');
        return Convert.TryFromBase64String(padded, bytes, out var length) ? bytes[..length] : null;
    }
}
