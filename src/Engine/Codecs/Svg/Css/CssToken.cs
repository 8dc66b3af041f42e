using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Codecs.Svg.Css;

/// <summary>A function is its name and opening bracket. A URL is a whole url() without quotes.</summary>
internal enum CssKind { Comment, Quoted, Url, Function, Other }

/// <summary>A piece of CSS, cut only as finely as is needed to tell its structure from its content.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Start">Its offset in the CSS.</param>
/// <param name="Text">As written.</param>
/// <param name="Depth">How many brackets are around it. A bracket itself counts as outside.</param>
internal readonly partial record struct CssToken(CssKind Kind, int Start, string Text, int Depth)
{
    private const string EscapePattern = @"\\(?:[0-9a-fA-F]{1,6}(?:\r\n|[ \t\r\n\f])?|\r\n|.)";

    public int End => Start + Text.Length;

    /// <summary>A string's or URL's content, or a function's name in lower case, with its escapes decoded.</summary>
    public string Value => Kind switch
    {
        CssKind.Quoted => Unescape(Text.Length > 1 && Text[^1] == Text[0] ? Text[1..^1] : Text[1..]),
        CssKind.Url => Unescape(Text[(Text.IndexOf('(') + 1)..(Text[^1] == ')' ? ^1 : ^0)]),
        CssKind.Function => Unescape(Text[..^1]).ToLowerInvariant(),
        _ => Text,
    };

    public static IEnumerable<CssToken> Read(string css)
    {
        for (var (start, depth) = (0, 0); start < css.Length;)
        {
            var token = At(css, start, depth);
            if (token.Text is ")" or "]" or "}")
            {
                depth = Math.Max(0, depth - 1);
                token = token with { Depth = depth };
            }
            else if (token.Kind == CssKind.Function || token.Text is "(" or "[" or "{")
            {
                depth++;
            }

            start = token.End;
            yield return token;
        }
    }

    /// <summary>This string or URL with other content, which must need no escapes.</summary>
    public string With(string content) => Kind == CssKind.Url ? $"url({content})" : $"{Text[0]}{content}{Text[0]}";

    private static CssToken At(string css, int start, int depth)
    {
        var match = Token().Match(css, start);
        var kind = match.Groups["function"].Success ? CssKind.Function
            : match.Value[0] is '"' or '\'' ? CssKind.Quoted
            : match.Value.StartsWith("/*", StringComparison.Ordinal) ? CssKind.Comment
            : CssKind.Other;
        var token = new CssToken(kind, start, match.Value, depth);
        return token is { Kind: CssKind.Function, Value: "url" } && UnquotedUrl().Match(css, token.End) is { Success: true } rest
            ? new(CssKind.Url, start, token.Text + rest.Value, depth)
            : token;
    }

    private static string Unescape(string text) => Escape().Replace(text, escape =>
    {
        var escaped = escape.Value[1..];
        if (!char.IsAsciiHexDigit(escaped[0]))
        {
            return escaped[0] is '\r' or '\n' or '\f' ? "" : escaped;
        }

        var code = int.Parse(escaped.TrimEnd(), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return (code > 0 && Rune.IsValid(code) ? new(code) : Rune.ReplacementChar).ToString();
    });

    [GeneratedRegex(
        $$"""
        \G(?: /\*.*?(?:\*/|\z)
            | "(?>[^"\\\n]+|{{EscapePattern}})*"?
            | '(?>[^'\\\n]+|{{EscapePattern}})*'?
            | (?>(?:[-\w]+|{{EscapePattern}})+)(?<function>\()?
            | \s+
            | . )
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    [GeneratedRegex("""\G(?>\s*)(?!["'])(?>[^)\\]+|\\.?)*\)?""", RegexOptions.Singleline)]
    private static partial Regex UnquotedUrl();

    [GeneratedRegex(EscapePattern, RegexOptions.Singleline)]
    private static partial Regex Escape();
}
