using System.Globalization;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <summary>Finds the image URLs under a prefix in JSON, YAML, CSV, Markdown, HTML or code, also where one is nested in another.</summary>
internal static partial class UrlScanner
{
    public static IEnumerable<RemoteAddress> Find(string text, RemoteAddress prefix, bool isCsv)
    {
        text = Unescape(text);

        // Some systems write their URLs with no scheme.
        var starts = Regex.Matches(
            text, $@"(?:https?:|(?<![:/]))//{Regex.Escape(prefix.Url.Host)}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        return starts.Select(start => start.Value + RestAt(text, start, isCsv))
            .Select(url => RemoteAddress.Parse(url.StartsWith('/') ? $"{prefix.Url.Scheme}:{url}" : url))
            .OfType<RemoteAddress>().Where(address => address != prefix && address.IsUnder(prefix) && MayBeImage(address.Url)).Distinct();
    }

    private static string Unescape(string text) => Ampersand().Replace(
        JsonEscape().Replace(text, escape => escape.Groups[1] is { Success: true } code
            ? $"{(char)int.Parse(code.Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)}"
            : "/").Replace("&quot;", "\"").Replace("&#39;", "'"),
        "&");

    private static string RestAt(string text, Match start, bool isCsv)
    {
        var opener = start.Index > 0 ? text[start.Index - 1] : ' ';
        var after = start.Index + start.Length;
        var rest = UpToSpace().Match(text, after).Value;
        var isQuoted = opener is '"' or '<';

        // Between quotes, a file's name may have spaces in it.
        if (isQuoted && !NamesImage().IsMatch(rest) && QuotedImage().Match(text, after) is { Success: true } quoted)
        {
            return quoted.Value;
        }

        if (isQuoted && text.AsSpan(after + rest.Length) is ['"' or '>' or '\\', ..] && !SeparatorAfterImage().IsMatch(rest))
        {
            return rest;
        }

        rest = opener == '\'' ? rest.Split('\'')[0] : isCsv && !isQuoted ? rest.Split(',', ';')[0] : rest;
        rest = SeparatorAfterImage().Match(rest) is { Success: true } separator ? rest[..separator.Index] : rest;
        return UpToClosingBracket(rest).TrimEnd('.', ',', ';', ':', '!', '?', '*', '\'');
    }

    /// <summary>Markdown and CSS close with a bracket, and a name such as photo(1).jpg has a pair.</summary>
    private static string UpToClosingBracket(string text)
    {
        for (int index = 0, depth = 0; index < text.Length; index++)
        {
            depth += text[index] is '(' or '[' ? 1 : text[index] is ')' or ']' ? -1 : 0;
            if (depth < 0)
            {
                return text[..index];
            }
        }

        return text;
    }

    /// <summary>A media library also holds documents and videos. With no extension, only the content tells.</summary>
    private static bool MayBeImage(Uri url) => RemoteFormats.NamedBy(url.AbsolutePath) is not null
        || (!OtherFile().IsMatch(url.AbsolutePath) && (!url.AbsolutePath.EndsWith('/') || url.Query.Length > 0));

    [GeneratedRegex(@"\\+(?:/|u([0-9a-fA-F]{4}))")]
    private static partial Regex JsonEscape();

    [GeneratedRegex("&(?:amp|#0*38|#x26);")]
    private static partial Regex Ampersand();

    [GeneratedRegex(@"\G[^\s""<>\\`{}|]*")]
    private static partial Regex UpToSpace();

    [GeneratedRegex(@"(?i)\G(?:(?!//)[^\r\n""<>\\{}])*?\.(?:jpe?g|png|webp|avif|gif)(?:\?[^\s""<>\\]*)?(?=\\*[""'>])")]
    private static partial Regex QuotedImage();

    [GeneratedRegex(@"(?i)\.(?:jpe?g|png|webp|avif|gif)\b")]
    private static partial Regex NamesImage();

    [GeneratedRegex(@"(?i)(?<=\.(?:jpe?g|png|webp|avif|gif))[,;']")]
    private static partial Regex SeparatorAfterImage();

    [GeneratedRegex(@"(?i)\.(?!(?:php|ashx|aspx|axd|cgi|jsp)$)[a-z][a-z0-9]{1,4}$")]
    private static partial Regex OtherFile();
}
