using System.Text;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Writes UTF-8, and escapes only what it must. XmlWriter pads tags and escapes more, so a stripped file would grow.</summary>
internal static class SvgWriter
{
    public static byte[] Write(SvgDocument document)
    {
        var output = new StringBuilder(document.HasDeclaration ? """<?xml version="1.0"?>""" : "");
        document.StyleSheetLinks.ForEach(link => output.Append("<?xml-stylesheet ").Append(link).Append("?>"));
        Write(document.Root, output);
        return Encoding.UTF8.GetBytes(output.ToString());
    }

    private static void Write(SvgElement element, StringBuilder output)
    {
        output.Append('<').Append(element.Name);
        foreach (var (name, value, quote) in element.Attributes)
        {
            output.Append(' ').Append(name).Append('=').Append(quote).Append(EscapeAttribute(value, quote)).Append(quote);
        }

        if (element.Children.Count == 0)
        {
            output.Append("/>");
            return;
        }

        output.Append('>');
        foreach (var child in element.Children)
        {
            if (child is SvgText text)
            {
                output.Append(EscapeText(text));
            }
            else
            {
                Write((SvgElement)child, output);
            }
        }

        output.Append("</").Append(element.Name).Append('>');
    }

    private static string EscapeText(SvgText text) =>
        text.IsCData && !text.Value.Contains("]]>", StringComparison.Ordinal) && !text.Value.Contains('\r')
            ? $"<![CDATA[{text.Value}]]>"
            : Escape(text.Value).Replace("]]>", "]]&gt;");

    // A reader turns a tab or a line break in an attribute into a space.
    private static string EscapeAttribute(string value, char quote) =>
        Escape(value).Replace("\n", "&#10;").Replace("\t", "&#9;").Replace($"{quote}", quote == '"' ? "&#34;" : "&#39;");

    private static string Escape(string value) => value.Replace("&", "&amp;").Replace("<", "&lt;").Replace("\r", "&#13;");
}
