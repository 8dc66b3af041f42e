using System.Text;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Writes back what <see cref="SvgParser"/> keeps, with every embedded picture stripped.</summary>
internal static class SvgStripper
{
    public static byte[] Strip(byte[] file)
    {
        try
        {
            return Strip(file, nesting: 0);
        }
        catch (NotSupportedException exception)
        {
            throw new InvalidDataException(exception.Message, exception);
        }
    }

    private static byte[] Strip(byte[] file, int nesting)
    {
        var document = SvgParser.Parse(SvgEncoding.Decode(file));
        Stripping(nesting).Visit(document);
        var stripped = SvgWriter.Write(document);
        return SvgEncoding.IsCompressed(file) ? Deflater.Gzip(stripped) : stripped;
    }

    private static DataUrlVisitor Stripping(int nesting) => new(url =>
    {
        try
        {
            return StripContent(url, nesting);
        }
        catch (InvalidDataException exception) when (nesting == 0)
        {
            throw new InvalidDataException($"it holds a data: URL of type '{url.ShownType}', and {exception.Message}", exception);
        }
    });

    private static byte[]? StripContent(DataUrl url, int nesting)
    {
        if (url.Bytes is not { } bytes)
        {
            return url.MediaType.Contains("font", StringComparison.Ordinal)
                ? null
                : throw new InvalidDataException("its base64 is damaged");
        }

        if (url.RasterFormat is { } format)
        {
            return format.Stripper(bytes, OutputMetadata.None);
        }

        if (nesting >= SvgFormat.MaxNesting)
        {
            throw new InvalidDataException("it nests files too deeply");
        }

        if (url.HoldsSvg)
        {
            return Strip(bytes, nesting + 1);
        }

        if (url.HoldsText)
        {
            // Latin-1 carries the bytes of any superset of ASCII through unchanged.
            return Encoding.Latin1.GetBytes(Stripping(nesting + 1).InCss(Encoding.Latin1.GetString(bytes)));
        }

        var hasTags = bytes.AsSpan().IndexOf("Exif"u8) >= 0 || bytes.AsSpan().IndexOf("xmpmeta"u8) >= 0;
        return hasTags && url.MediaType.StartsWith("image/", StringComparison.Ordinal)
            ? throw new InvalidDataException("it has metadata in a format that we do not read")
            : null;
    }
}
