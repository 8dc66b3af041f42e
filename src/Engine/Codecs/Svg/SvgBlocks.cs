using System.Text;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Finds whether a picture inside an SVG has a GPS position.</summary>
internal static class SvgBlocks
{
    /// <summary>A file with none of these has no data: URL, however it is escaped, and need not be parsed.</summary>
    private static readonly string[] UrlSigns = [DataUrl.Scheme, "&#", "<!ENTITY", "\\"];

    public static void Find(MetadataBlocks blocks, byte[] file)
    {
        SearchSvg(blocks, file, nesting: 0);
        blocks.NoteIf(blocks.HasEmbeddedLocation, "an embedded picture's GPS position");
    }

    private static void SearchSvg(MetadataBlocks blocks, byte[] file, int nesting)
    {
        try
        {
            var text = SvgEncoding.Decode(file);
            if (UrlSigns.Any(sign => text.Contains(sign, StringComparison.OrdinalIgnoreCase)))
            {
                Searching(blocks, nesting).Visit(SvgParser.Parse(text));

                // The parser leaves out comments and editors' elements, but a file that is published whole still has them.
                Searching(blocks, nesting).InText(text);
            }
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException)
        {
            Searching(blocks, nesting).InText(Encoding.Latin1.GetString(file));
        }
    }

    private static DataUrlVisitor Searching(MetadataBlocks blocks, int nesting) => new(url =>
    {
        if (blocks.HasEmbeddedLocation || url.Bytes is not { } bytes || nesting > SvgFormat.MaxNesting)
        {
            return null;
        }

        if (url.RasterFormat is { } format)
        {
            blocks.HasEmbeddedLocation = MetadataReader.Read(bytes, format.Format).HasLocation;
        }
        else if (url.HoldsSvg)
        {
            SearchSvg(blocks, bytes, nesting + 1);
        }
        else if (url.HoldsText)
        {
            Searching(blocks, nesting + 1).InCss(Encoding.Latin1.GetString(bytes));
        }

        return null;
    });
}
