using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>An img tag, and where it lies in the text.</summary>
/// <param name="Tag">Its attributes.</param>
/// <param name="Start">Of its opening bracket.</param>
/// <param name="Src">The whole src attribute.</param>
/// <param name="End">Just after its closing bracket.</param>
internal sealed record ScannedImg(ImgTag Tag, int Start, Range Src, int End);

/// <summary>Finds the img tags of some HTML with AngleSharp's tokenizer. PrivateParser.targets says how it is shipped.</summary>
internal static class ImgScanner
{
    private const string Spaces = " \t\r\n\f";

    /// <summary>Not those in a picture, in a template that a script will fill, or in SVG or MathML.</summary>
    public static List<ScannedImg> Scan(string html)
    {
        var images = new List<ScannedImg>();
        var open = new Dictionary<string, int> { ["picture"] = 0, ["template"] = 0, ["svg"] = 0, ["math"] = 0 };
        using var source = new TextSource(html);
        using var tokenizer = new HtmlTokenizer(source, HtmlEntityProvider.Resolver);
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            if (token is not HtmlTagToken tag)
            {
                continue;
            }

            var isStart = tag.Type == HtmlTokenType.StartTag;
            var isForeign = open["svg"] + open["math"] > 0;
            var closesItself = tag.IsSelfClosing && (isForeign || tag.Name is "svg" or "math");
            if (open.TryGetValue(tag.Name, out var depth) && !closesItself)
            {
                open[tag.Name] = Math.Max(0, depth + (isStart ? 1 : -1));
            }

            tokenizer.State = isStart && !closesItself ? ModeInside(tag.Name) : HtmlParseMode.PCData;
            if (isStart && tag.Name == "img" && open.Values.Sum() == 0 && tag.Attributes.Any(attribute => attribute.Name == "src"))
            {
                var attributes = tag.Attributes.Select(attribute => (attribute.Name, attribute.Value));
                var src = tag.Attributes.First(attribute => attribute.Name == "src").Position.Index;
                images.Add(new(new(attributes), tag.Position.Index, src..EndOfSrc(html, src), source.Index));
            }
        }

        return images;
    }

    /// <summary>The elements that hold text in which a tag is not one.</summary>
    private static HtmlParseMode ModeInside(string element) => element switch
    {
        "title" or "textarea" => HtmlParseMode.RCData,
        "style" or "xmp" or "iframe" or "noembed" or "noframes" or "noscript" => HtmlParseMode.Rawtext,
        "script" => HtmlParseMode.Script,
        "plaintext" => HtmlParseMode.Plaintext,
        _ => HtmlParseMode.PCData,
    };

    /// <summary>The tokenizer tells only where an attribute begins.</summary>
    private static int EndOfSrc(string html, int start)
    {
        var nameEnd = start + "src".Length;
        if (html.AsSpan(nameEnd).TrimStart(Spaces) is not ['=', .. var afterSign])
        {
            return nameEnd;
        }

        var value = afterSign.TrimStart(Spaces);
        var length = value[0] is '"' or '\'' ? value[1..].IndexOf(value[0]) + 2 : value.IndexOfAny(Spaces + ">");
        return html.Length - value.Length + length;
    }
}
