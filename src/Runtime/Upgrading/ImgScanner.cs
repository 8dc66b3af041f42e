namespace AssetPipeline.Upgrading;

/// <summary>A start tag, and where it lies in the text.</summary>
/// <param name="Name">In lower case.</param>
/// <param name="Tag">Its attributes.</param>
/// <param name="Start">Of its opening bracket.</param>
/// <param name="End">Just after its closing bracket.</param>
/// <param name="IsInPicture">Whether a picture element holds it.</param>
internal sealed record ScannedTag(string Name, ImgTag Tag, int Start, int End, bool IsInPicture);

/// <summary>
/// Finds the img tags of some HTML in one pass. It builds no tree, so it stops where only the tree could tell a tag from text.
/// </summary>
internal sealed class ImgScanner(string html, string[] names)
{
    private readonly HtmlCursor _cursor = new(html);
    private readonly List<ScannedTag> _found = [];
    private readonly Dictionary<string, int> _depths = new() { ["picture"] = 0, ["template"] = 0, ["svg"] = 0, ["math"] = 0 };

    // In some elements a style or a title holds tags and not text, and only the tree tells where such an element ends.
    private bool _mayRawTextHoldTags;

    /// <summary>Not those in a picture, in a template that a script will fill, or in SVG or MathML.</summary>
    public static List<ScannedTag> Scan(string html) => Scan(html, "img").FindAll(img => !img.IsInPicture);

    /// <summary>The start tags with some names, those in a picture included.</summary>
    public static List<ScannedTag> Scan(string html, params string[] names)
    {
        var scanner = new ImgScanner(html, names);
        while (scanner._cursor.SkipTo('<') && scanner.TryReadPiece())
        {
        }

        return scanner._found;
    }

    private static bool MayHoldTags(ReadOnlySpan<char> text)
    {
        for (var at = text.IndexOf('<'); at >= 0; at = text.IndexOf('<'))
        {
            text = text[(at + 1)..];
            if (text is [var next, ..] && (char.IsAsciiLetter(next) || next is '/' or '!' or '?'))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryReadPiece()
    {
        var rest = _cursor.Rest;
        switch (rest)
        {
            case [_, var letter, ..] when char.IsAsciiLetter(letter):
                return TryReadTag(isStart: true);
            case [_, '/', var letter, ..] when char.IsAsciiLetter(letter):
                return TryReadTag(isStart: false);
            case [_, '!', '-', '-', ..]:
                _cursor.Skip("<!".Length);
                _cursor.SkipComment();
                return true;
            case [_, '!' or '?' or '/', ..]:
                // SVG's CDATA section goes on past a bracket that would end it in HTML.
                _cursor.SkipTo('>');
                return !(_mayRawTextHoldTags && rest.StartsWith("<![CDATA[")) || html.AsSpan(0, _cursor.Position).EndsWith("]]");
            default:
                _cursor.Skip(1);
                return true;
        }
    }

    private bool TryReadTag(bool isStart)
    {
        var start = _cursor.Position;
        _cursor.Skip(isStart ? "<".Length : "</".Length);
        var name = _cursor.ReadTagName();
        var pictureDepth = _depths["picture"];
        List<(string, string)>? attributes = isStart && names.Contains(name) && _depths.Values.Sum() == pictureDepth ? [] : null;
        var closesItself = _cursor.ReadAttributes(attributes) && name is "svg" or "math";
        if (_cursor.Rest.IsEmpty)
        {
            return false;
        }

        _cursor.Skip(1);
        if (attributes is not null)
        {
            _found.Add(new(name, new(attributes), start, _cursor.Position, pictureDepth > 0));
        }

        if (_depths.TryGetValue(name, out var depth) && !closesItself)
        {
            _depths[name] = Math.Max(0, depth + (isStart ? 1 : -1));
        }

        return !isStart || TryEnter(name);
    }

    private bool TryEnter(string element)
    {
        _mayRawTextHoldTags |= element is "svg" or "math" or "select" or "col";
        return element switch
        {
            "plaintext" or "frameset" => false,
            "script" or "style" or "title" or "textarea" or "noscript" or "iframe" or "xmp" or "noembed" or "noframes" =>
                !(MayHoldTags(_cursor.ReadRawText(element)) && _mayRawTextHoldTags),
            _ => true,
        };
    }
}
