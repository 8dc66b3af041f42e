using System.Text;
using System.Text.RegularExpressions;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>
/// Cuts comments, metadata and editors' own elements and attributes out of an SVG. It works on the text, where an XML writer would
/// expand entities and respell the rest.
/// </summary>
internal sealed partial class SvgCleaner(string text, int nesting)
{
    private static readonly string[] DrawnNamespaces =
    [
        "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink", "http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML",
    ];

    private readonly StringBuilder _output = new(text.Length);
    private readonly Dictionary<string, string> _entities = [];

    // For each open element, whether each prefix in scope belongs to a namespace that browsers draw.
    private readonly Stack<Dictionary<string, bool>> _scopes = new([new() { [""] = true, ["xml"] = true }]);
    private int _droppedDepth;

    public string Clean()
    {
        var position = Math.Max(0, text.IndexOf('<'));
        _output.Append(text, 0, position);
        while (Token().Match(text, position) is { Success: true } token)
        {
            position += token.Length;
            if (token.Groups["name"].Success)
            {
                Open(token);
            }
            else if (token.Value.StartsWith("</", StringComparison.Ordinal))
            {
                Close(token.Value);
            }
            else if (_droppedDepth == 0)
            {
                Copy(token.Value);
                continue;
            }

            if (_scopes.Count == 1 && _droppedDepth == 0)
            {
                return _output.Append(text.AsSpan(position).StartsWith("\n") ? "\n" : "").ToString();
            }
        }

        throw new InvalidDataException("it is not well-formed XML");
    }

    private void Copy(string token)
    {
        if (token.StartsWith("<!DOCTYPE", StringComparison.Ordinal))
        {
            token = CommentOrLiteral().Replace(token, match => match.Value[0] == '<' ? "" : match.Value);
            foreach (Match entity in Entity().Matches(token))
            {
                _entities.TryAdd($"&{entity.Groups[1].Value};", entity.Groups[2].Value[1..^1]);
            }
        }

        var isInstruction = token.StartsWith("<?", StringComparison.Ordinal) && !token.StartsWith("<?xml", StringComparison.Ordinal);
        _output.Append(isInstruction || token.StartsWith("<!--", StringComparison.Ordinal) ? "" : EmbeddedImages.Strip(token, nesting));
    }

    private void Open(Match tag)
    {
        var opens = tag.Value[^2] == '/' ? 0 : 1;
        var attributes = tag.Groups["key"].Captures.Zip(tag.Groups["value"].Captures, (key, value) => (Key: key.Value, value.Value))
            .ToList();
        var scope = _scopes.Peek();
        foreach (var (key, value) in attributes.Where(attribute => attribute.Key.Split(':')[0] == "xmlns"))
        {
            scope = scope == _scopes.Peek() ? new(scope) : scope;
            scope[key[Math.Min(6, key.Length)..]] = DrawnNamespaces.Contains(_entities.GetValueOrDefault(value[1..^1], value[1..^1]));
        }

        var name = tag.Groups["name"].Value;
        if (_droppedDepth > 0 || (_scopes.Count > 1 && (!scope.GetValueOrDefault(Prefix(name)) || name.Split(':')[^1] == "metadata")))
        {
            _droppedDepth += opens;
            return;
        }

        _output.Append('<').Append(name);
        foreach (var (key, value) in attributes.Where(attribute => IsKept(attribute.Key, scope)))
        {
            _output.Append(' ').Append(key).Append('=').Append(EmbeddedImages.Strip(value, nesting));
        }

        _output.Append(opens == 1 ? ">" : "/>");
        if (opens == 1)
        {
            _scopes.Push(scope);
        }
    }

    private void Close(string tag)
    {
        if (_droppedDepth > 0)
        {
            _droppedDepth--;
            return;
        }

        _ = _scopes.Count > 1 ? _scopes.Pop() : throw new InvalidDataException("it is not well-formed XML");
        _output.Append(tag);
    }

    // draw.io keeps the whole editable diagram in the root's 'content'.
    private bool IsKept(string attribute, Dictionary<string, bool> scope) => Prefix(attribute) switch
    {
        "" => attribute != "content" || _scopes.Count > 1,
        "xmlns" => scope[attribute[6..]],
        var prefix => scope.GetValueOrDefault(prefix),
    };

    private static string Prefix(string name) => name[..Math.Max(0, name.IndexOf(':'))];

    [GeneratedRegex(
        """
        \G(?: [^<]+ | <!--.*?--> | <!\[CDATA\[.*?\]\]> | <\?.*?\?> | </[^>]+>
            | <!DOCTYPE (?>"[^"]*" | '[^']*' | \[ (?><!--.*?--> | "[^"]*" | '[^']*' | [^\]])* \] | [^>])* >
            | <(?<name>(?>[^ \t\r\n<>/!?]+))
                (?>[ \t\r\n]+ (?<key>[^ \t\r\n=<>/]+) [ \t\r\n]* = [ \t\r\n]* (?<value>"[^"]*" | '[^']*'))* [ \t\r\n]* /?> )
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();

    [GeneratedRegex("""<!--.*?-->|"[^"]*"|'[^']*'""", RegexOptions.Singleline)]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex("""<!ENTITY\s+(\S+)\s+("[^"]*"|'[^']*')""")]
    private static partial Regex Entity();
}
