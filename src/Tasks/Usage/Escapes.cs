using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Usage;

/// <summary>Undoes the ways in which URLs, HTML, CSS, Razor, Markdown and string literals spell a path.</summary>
internal static class Escapes
{
    private const int LastCodePoint = 0x10FFFF;

    private static readonly Regex OfLiteral = new(
        @"\\(?:u\{(?<code>[0-9a-fA-F]{1,6})\}|u(?<code>[0-9a-fA-F]{4})|U00(?<code>[0-9a-fA-F]{6})"
        + @"|x(?<code>[0-9a-fA-F]{2})|(?<plain>\W|_))");

    private static readonly Regex OfCss = new(@"\\(?:(?<code>[0-9a-fA-F]{1,6}) ?|(?<plain>.))");
    private static readonly Regex OfWhiteSpace = new(@"\\[nrt]");

    /// <summary>Each way to read the text. The file's language does not settle it, since one is often quoted in another.</summary>
    public static IEnumerable<string> Readings(string text)
    {
        string[] unescaped = text.IndexOf('\\') < 0
            ? [text]
            : [text, Undo(OfLiteral, text), Undo(OfCss, text), OfWhiteSpace.Replace(text, " ")];
        return unescaped.SelectMany(reading => new[] { reading, OfMarkup(reading), OfMarkup(reading.Replace('+', ' ')) })
            .Select(reading => reading.Replace('\\', '/')).Distinct();
    }

    private static string OfMarkup(string text) =>
        Uri.UnescapeDataString(WebUtility.HtmlDecode(text.Replace("#[.{fingerprint}]", "").Replace("@@", "@").Replace("''", "'")));

    private static string Undo(Regex escape, string text) => escape.Replace(text, match =>
        match.Groups["plain"].Success ? match.Groups["plain"].Value : CharacterOf(match.Groups["code"].Value) ?? match.Value);

    private static string? CharacterOf(string hex) => int.Parse(hex, NumberStyles.HexNumber, null) switch
    {
        <= char.MaxValue and var unit => ((char)unit).ToString(),
        <= LastCodePoint and var codePoint => char.ConvertFromUtf32(codePoint),
        _ => null,
    };
}
