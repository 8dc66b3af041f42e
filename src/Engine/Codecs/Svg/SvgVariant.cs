using AssetPipeline.Engine.Codecs.Svg.Minifying;
using AssetPipeline.Engine.Core;
using static System.FormattableString;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Turns a stripped SVG into the file that pages show.</summary>
internal static class SvgVariant
{
    /// <param name="stripped">It may be gzipped. The result never is, since hosts do not say so in their headers.</param>
    /// <param name="natural">The size that the file has.</param>
    /// <param name="wanted">The size that the result states.</param>
    public static byte[] Write(byte[] stripped, Size natural, Size wanted)
    {
        var document = SvgParser.Parse(SvgEncoding.Decode(stripped));
        var root = document.Root;

        // One that was copied out of an HTML page may have no namespace, and an img then shows nothing.
        if (root.Name == "svg" && root["xmlns"] is null)
        {
            root["xmlns"] = "http://www.w3.org/2000/svg";
        }

        if (wanted != natural)
        {
            root["viewBox"] ??= Invariant($"0 0 {natural.Width} {natural.Height}");
            (root["width"], root["height"]) = (Invariant($"{wanted.Width}"), Invariant($"{wanted.Height}"));
        }

        SvgMinifier.Minify(document);
        return SvgWriter.Write(document with { HasDeclaration = false });
    }
}
