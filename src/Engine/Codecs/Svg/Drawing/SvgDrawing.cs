using System.Security;
using System.Text;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>An SVG rewritten so that librsvg draws what a browser would, with a warning wherever that cannot be done.</summary>
internal sealed class SvgDrawing
{
    private readonly SvgDocument _document;
    private readonly SvgProblems _problems;
    private readonly List<(SvgElement Element, Func<Func<EmbeddedPicture, DataUrl>, DataUrl> Link)> _pictures = [];
    private byte[]? _withPictures;

    public SvgDrawing(byte[] file) : this(file, new(), nesting: 0)
    {
    }

    private SvgDrawing(byte[] file, SvgProblems problems, int nesting)
    {
        (_document, _problems) = (SvgParser.Parse(SvgEncoding.Decode(file)), problems);
        var root = _document.Root;
        MoveLinkedSheetsInside(_document);
        var hidden = SvgVisibility.FindHidden(root);
        var styles = new SvgStyles(root, hidden, problems);
        styles.Simplify();
        Backdrop = styles.Background is { } color ? OnePixelOf(color) : null;

        foreach (var element in root.SelfAndDescendants())
        {
            var isHidden = hidden.Contains(element);
            if (!isHidden)
            {
                SvgFeatures.Check(element, problems);
                HasText |= SvgFeatures.HasText(element);
            }

            if (element.LocalName is "image" or "feImage" && AddPicture(element, isHidden, nesting) is { } reason && !isHidden)
            {
                problems.MissingPicture(element, reason);
            }
        }

        if (HasText && styles.EmbeddedFont is { } style)
        {
            problems.NotDrawn(style, "an embedded font", "Turn the text into paths");
        }
    }

    public IReadOnlyList<Diagnostic> Warnings => _problems.Warnings;

    public bool HasText { get; private set; }

    /// <summary>An SVG of one pixel, in the colour that goes behind the drawing. Null when nothing does.</summary>
    public byte[]? Backdrop { get; }

    public byte[] WithPlaceholders()
    {
        lock (_document)
        {
            return Write(picture => picture.Placeholder());
        }
    }

    public byte[] WithPictures(Func<byte[], Raster> decode)
    {
        lock (_document)
        {
            return _withPictures ??= Write(picture => picture.Drawable(decode));
        }
    }

    /// <summary>So that they are rewritten like any other style sheet. A browser, too, loads only those in data: URLs.</summary>
    private static void MoveLinkedSheetsInside(SvgDocument document)
    {
        var style = new SvgElement(document.Root.Name[..^document.Root.LocalName.Length] + "style", line: 1);
        var collector = new DataUrlVisitor(url =>
        {
            style.Children.Add(new SvgText($"@import url({url});", isCData: false));
            return null;
        });
        collector.VisitLinks(document.StyleSheetLinks);
        document.StyleSheetLinks.Clear();
        if (style.Children.Count > 0)
        {
            document.Root.Children.Insert(0, style);
        }
    }

    // The outer fill stands where the colour is not valid.
    private static byte[] OnePixelOf(string color) => Encoding.UTF8.GetBytes($"""
        <svg xmlns="http://www.w3.org/2000/svg" width="1" height="1" fill="none">
          <rect width="1" height="1" fill="{SecurityElement.Escape(color)}"/>
        </svg>
        """);

    private byte[] Write(Func<EmbeddedPicture, DataUrl> convert)
    {
        _pictures.ForEach(picture => picture.Element["href"] = picture.Link(convert).ToString());
        var written = SvgWriter.Write(_document);
        _pictures.ForEach(picture => picture.Element["href"] = null);
        return written;
    }

    /// <summary>Gives the reason when the picture cannot be drawn.</summary>
    private string? AddPicture(SvgElement element, bool isHidden, int nesting)
    {
        if (element.Link?.Value is not [not '#', ..] address)
        {
            return null;
        }

        element.Attributes.RemoveAll(attribute => attribute.LocalName == "href");
        var url = DataUrl.Parse(address);
        if (url is { RasterFormat: { } format, Bytes: { } bytes } && EmbeddedPicture.ReadHeader(bytes, format) is { } header)
        {
            var picture = new EmbeddedPicture(bytes, format, header, _problems.LineOf(element), isHidden);
            _pictures.Add((element, convert => convert(picture)));
            return null;
        }

        if (url is { MediaType: DataUrl.SvgType, Bytes: { } svg } && Nested(svg, element, isHidden, nesting + 1) is { } drawing)
        {
            HasText |= drawing.HasText && !isHidden;
            _pictures.Add((element, convert => url with { Bytes = drawing.Write(convert) }));
            return null;
        }

        return url is null ? "links to another file" : "is damaged, or in a format that browsers do not show";
    }

    private SvgDrawing? Nested(byte[] file, SvgElement holder, bool isHidden, int nesting)
    {
        var (problems, outerLine) = (isHidden ? new() : _problems, _problems.OuterLine);
        problems.OuterLine = _problems.LineOf(holder);
        try
        {
            var drawing = nesting <= SvgFormat.MaxNesting ? new SvgDrawing(file, problems, nesting) : null;
            if (drawing?.Backdrop is not null)
            {
                problems.NotDrawn(holder, "a CSS background in an embedded SVG", "Draw it with a rect");
            }

            return drawing;
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException)
        {
            return null;
        }
        finally
        {
            _problems.OuterLine = outerLine;
        }
    }
}
