using System.Text;
using System.Xml;
using static System.FormattableString;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>
/// Reads what a browser uses of an SVG, and so leaves out comments, metadata and editors' own elements and attributes. It opens
/// no other file and no address.
/// </summary>
internal sealed class SvgParser
{
    /// <summary>The renderer loads no more elements than this, and the depth keeps recursion off the end of the stack.</summary>
    private const int MaxElements = 1_000_000, MaxDepth = 512;

    /// <summary>How many characters a DOCTYPE's entities and default attributes may add to a file.</summary>
    private const int MaxGrowth = 10_000_000;

    private const string Xmlns = "http://www.w3.org/2000/xmlns/";

    private static readonly string[] BrowserNamespaces =
    [
        "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink", "http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML",
        "http://www.w3.org/XML/1998/namespace",
    ];

    private readonly XmlReader _reader;
    private readonly StringBuilder _text = new();
    private string _rootNamespace = "";
    private long _charactersLeft;
    private int _elements;

    private SvgParser(XmlReader reader, int length) => (_reader, _charactersLeft) = (reader, (long)length + MaxGrowth);

    public static SvgDocument Parse(string text)
    {
        try
        {
            using var reader = Open(text);
            return new SvgParser(reader, text.Length).ReadDocument();
        }
        catch (XmlException exception) when (exception.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities)))
        {
            throw GrowsTooMuch();
        }
        catch (XmlException exception)
        {
            throw new InvalidDataException($"it is not well-formed XML ({exception.Message.TrimEnd('.')})", exception);
        }
    }

    /// <summary>Whether this start of a file leads to an svg element, or looks meant to.</summary>
    public static bool IsSvg(string opening)
    {
        if (opening.AsSpan().TrimStart() is not ['<', ..])
        {
            return false;
        }

        try
        {
            using var reader = Open(opening);
            return reader.MoveToContent() == XmlNodeType.Element && reader.LocalName == "svg";
        }
        catch (XmlException)
        {
            var start = opening.IndexOf("<svg", StringComparison.Ordinal);
            return opening.Contains("<!DOCTYPE svg", StringComparison.Ordinal)
                || (start >= 0 && !opening.AsSpan(0, start).Contains("html", StringComparison.OrdinalIgnoreCase));
        }
    }

    // Illustrator names its namespaces with entities, so the DOCTYPE is read. With no resolver, nothing that it points to is.
    private static XmlReader Open(string text) => XmlReader.Create(new StringReader(text), new()
    {
        DtdProcessing = DtdProcessing.Parse,
        XmlResolver = null,
        MaxCharactersFromEntities = (long)text.Length + MaxGrowth,
        IgnoreComments = true,
    });

    private static NotSupportedException GrowsTooMuch() => new(Invariant($"its DOCTYPE adds more than {MaxGrowth:N0} characters to it"));

    private SvgDocument ReadDocument()
    {
        var (hasDeclaration, links) = (false, new List<string>());
        while (_reader.Read() && _reader.NodeType != XmlNodeType.Element)
        {
            hasDeclaration |= _reader.NodeType == XmlNodeType.XmlDeclaration;
            if (_reader is { NodeType: XmlNodeType.ProcessingInstruction, Name: "xml-stylesheet" })
            {
                links.Add(_reader.Value);
            }
        }

        _rootNamespace = _reader.NamespaceURI;
        return new(ReadElement(), hasDeclaration, links);
    }

    private SvgElement ReadElement()
    {
        if (++_elements > MaxElements || _reader.Depth > MaxDepth)
        {
            throw new NotSupportedException(
                Invariant($"it has more than {MaxElements:N0} elements, or more than {MaxDepth} levels of them"));
        }

        var element = new SvgElement(_reader.Name, ((IXmlLineInfo)_reader).LineNumber);
        var (isEmpty, isRoot) = (_reader.IsEmptyElement, _reader.Depth == 0);
        while (_reader.MoveToNextAttribute())
        {
            Count(_reader.Name.Length + _reader.Value.Length);
            if (IsKeptAttribute(isRoot))
            {
                element.Attributes.Add(new(_reader.Name, _reader.Value, _reader.QuoteChar));
            }
        }

        if (!isEmpty)
        {
            ReadChildren(element);
        }

        return element;
    }

    private void ReadChildren(SvgElement parent)
    {
        var isCData = false;
        while (_reader.Read() && _reader.NodeType != XmlNodeType.EndElement)
        {
            if (_reader.NodeType == XmlNodeType.Element)
            {
                EndText();
                var isKept = IsUsed(_reader.NamespaceURI) && _reader.LocalName != "metadata";
                var child = ReadElement();
                if (isKept)
                {
                    parent.Children.Add(child);
                }
            }
            else if (_reader.NodeType != XmlNodeType.ProcessingInstruction)
            {
                isCData |= _reader.NodeType == XmlNodeType.CDATA;
                Count(_reader.Value.Length);
                _text.Append(_reader.Value);
            }
        }

        EndText();

        void EndText()
        {
            if (_text.Length > 0)
            {
                parent.Children.Add(new SvgText(_text.ToString(), isCData));
            }

            _text.Clear();
            isCData = false;
        }
    }

    // draw.io keeps the whole editable diagram in the root's 'content'.
    private bool IsKeptAttribute(bool isOnRoot) => _reader.NamespaceURI switch
    {
        "" => !(isOnRoot && _reader.Name == "content"),
        Xmlns => _reader.Name == "xmlns" || IsUsed(_reader.Value),
        var name => IsUsed(name),
    };

    private bool IsUsed(string namespaceName) => namespaceName == _rootNamespace || BrowserNamespaces.Contains(namespaceName);

    private void Count(int characters)
    {
        _charactersLeft -= characters;
        if (_charactersLeft < 0)
        {
            throw GrowsTooMuch();
        }
    }
}
