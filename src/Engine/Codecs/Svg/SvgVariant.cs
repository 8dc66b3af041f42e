using AssetPipeline.Engine.Codecs.Svg.Minifying;
using AssetPipeline.Engine.Core;
using static System.FormattableString;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Turns a stripped SVG into the file that pages show.</summary>
/// <param name="stripped">It may be gzipped. The result never is, since hosts do not say so in their headers.</param>
/// <param name="drawn">The size that librsvg gives it.</param>
internal sealed class SvgVariant(byte[] stripped, Size drawn)
{
    private const int BrowserEm = 16, LibrsvgEm = 12;

    private readonly SvgDocument _document = SvgParser.Parse(SvgEncoding.Decode(stripped));

    /// <summary>In a browser. Many icon sets are 1em high.</summary>
    public Size NaturalSize => IsSizedByDefaultFont ? new(drawn.Width * BrowserEm / LibrsvgEm, drawn.Height * BrowserEm / LibrsvgEm) : drawn;

    private SvgElement Root => _document.Root;

    private bool IsSizedByDefaultFont => (Root["height"] ?? Root["width"]) is [.., 'e', 'm']
        && Root["font-size"] is null && Root["style"]?.Contains("font", StringComparison.Ordinal) != true;

    /// <param name="wanted">The size that the result states.</param>
    public byte[] Write(Size wanted)
    {
        // One that was copied out of an HTML page may have no namespace, and an img then shows nothing.
        if (Root.Name == "svg" && Root["xmlns"] is null)
        {
            Root["xmlns"] = "http://www.w3.org/2000/svg";
        }

        if (wanted != NaturalSize)
        {
            Root["viewBox"] ??= Invariant($"0 0 {NaturalSize.Width} {NaturalSize.Height}");
            (Root["width"], Root["height"]) = (Invariant($"{wanted.Width}"), Invariant($"{wanted.Height}"));
        }

        SvgMinifier.Minify(_document);
        return SvgWriter.Write(_document with { HasDeclaration = false });
    }
}
