using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Codecs.Svg.Css;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Finds every data: URL in an SVG: in links, in CSS, in scripts and in other text.</summary>
/// <param name="visit">Gives new content for a URL, or null to leave it as it is written.</param>
internal sealed partial class DataUrlVisitor(Func<DataUrl, byte[]?> visit)
{
    private static readonly string[] UrlAttributes = ["href", "src", "poster", "data"];

    public void Visit(SvgDocument document)
    {
        VisitLinks(document.StyleSheetLinks);
        foreach (var element in document.Root.SelfAndDescendants())
        {
            for (var i = 0; i < element.Attributes.Count; i++)
            {
                element.Attributes[i] = element.Attributes[i] with { Value = InAttribute(element.Attributes[i]) };
            }

            if (element.LocalName == "style" && element.Children.Count > 1)
            {
                // A browser joins the pieces of a style sheet, so a URL can span them.
                var sheet = new SvgText(element.Text, isCData: false);
                element.Children.Clear();
                element.Children.Add(sheet);
            }

            foreach (var text in element.Children.OfType<SvgText>())
            {
                text.Value = element.LocalName == "style" ? InCss(text.Value) : InText(text.Value);
            }
        }
    }

    public void VisitLinks(List<string> links)
    {
        for (var i = 0; i < links.Count; i++)
        {
            links[i] = QuotedValue().Replace(links[i], value =>
                Replace(DataUrl.Parse(WebUtility.HtmlDecode(value.Value[1..^1]))) is { } url ? $"\"{url}\"" : value.Value);
        }
    }

    public string InCss(string css)
    {
        var (output, done) = (new StringBuilder(), 0);
        foreach (var token in CssToken.Read(css).Where(token => token.Kind is CssKind.Quoted or CssKind.Url))
        {
            if (DataUrl.Parse(token.Value) is { } url)
            {
                output.Append(InText(css[done..token.Start]));
                output.Append(Replace(url) is { } replaced ? token.With(replaced) : token.Text);
                done = token.End;
            }
        }

        return output.Append(InText(css[done..])).ToString();
    }

    /// <summary>Nothing marks the end of a URL in a script or a comment, so one that does not decode is taken for other text.</summary>
    public string InText(string text) => UrlInText().Replace(text, match =>
        DataUrl.Parse(match.Value) is { Bytes: not null } url && Replace(url) is { } replaced ? replaced : match.Value);

    private string InAttribute(SvgAttribute attribute)
    {
        if (DataUrl.Parse(attribute.Value) is { } url && (url.Bytes is not null || UrlAttributes.Contains(attribute.LocalName)))
        {
            return Replace(url) ?? attribute.Value;
        }

        return attribute.Name == "style" || attribute.Value.Contains('(') ? InCss(attribute.Value) : InText(attribute.Value);
    }

    private string? Replace(DataUrl? url) => url is not null && visit(url) is { } bytes && !bytes.AsSpan().SequenceEqual(url.Bytes)
        ? (url with { Bytes = bytes }).ToString()
        : null;

    // Base64 of any type, or a raster picture with every unsafe byte percent-encoded.
    [GeneratedRegex(
        """data:(?: [^,"'<>]{0,200}?;\s*base64,(?>[a-z0-9+/=%\s]+) | image/(?!svg)[-\w]{1,20},(?>(?:[^\s"'`<>]|'(?=[%\w]))+) )""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex UrlInText();

    [GeneratedRegex("\"[^\"]*\"|'[^']*'")]
    private static partial Regex QuotedValue();
}
