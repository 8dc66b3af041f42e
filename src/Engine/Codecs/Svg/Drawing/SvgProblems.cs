using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Svg.Drawing;

/// <summary>
/// Collects what a drawing has that is not drawn as in a browser. These are warnings, because the part in question may be covered,
/// unused or too small to matter.
/// </summary>
internal sealed class SvgProblems
{
    public const string ToPaths = "Turn that text into paths", ToPlainValue = "Write the value that it stands for";
    public const string ToPlainSvg = "Export the drawing as plain SVG 1.1";
    public const string MissingPictureCode = "AP2032";

    private readonly Dictionary<string, Diagnostic> _bySubject = [];

    public IReadOnlyList<Diagnostic> Warnings => [.. _bySubject.Values];

    /// <summary>While a nested drawing is looked at, the line of the outermost file that holds it.</summary>
    public int? OuterLine { get; set; }

    public static Diagnostic BadPicture(int line, Diagnostic problem) =>
        Diagnostic.OfSource("AP2033", $"The picture embedded at line {line} cannot be used: {problem.Cause}", problem.Fix);

    public void NotDrawn(SvgElement element, string feature, string fix) => Warn(feature, new(
        "AP2030",
        $"At line {LineOf(element)} the SVG uses {feature}, which is not supported, so its variants may not look as in a browser.",
        $"{fix}, or use a PNG as the source."));

    public void MissingGlyph(SvgElement element, string character) => Warn("glyph", new(
        "AP2031", $"The text at line {LineOf(element)} has '{character}', which the bundled font lacks, so its variants show a box.",
        $"{ToPaths}."));

    public void MissingPicture(SvgElement element, string reason) => Warn(reason, new(
        MissingPictureCode, $"The <{element.LocalName}> at line {LineOf(element)} {reason}, so it is missing from the SVG's variants.",
        "Put it into the SVG itself; a picture must be a data: URL of a JPEG, PNG, WebP, AVIF, GIF or SVG."));

    public int LineOf(SvgElement element) => OuterLine ?? element.Line;

    private void Warn(string subject, Diagnostic warning) => _bySubject.TryAdd(subject, warning with { IsWarning = true });
}
