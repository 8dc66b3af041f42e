using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Codecs.Svg.Drawing;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Loaded from memory, a drawing has no base address, and librsvg then follows no reference but a data: URL.</summary>
internal sealed class SvgReader : FormatReader
{
    private const double CssDpi = 96, LibvipsDpi = 72;

    /// <summary>A file is drawn once for each size, and prepared once for all of them.</summary>
    private static readonly ConditionalWeakTable<byte[], Lazy<SvgDrawing>> Drawings = [];

    public static bool Recognizes(byte[] file, string _) =>
        file is [(byte)'<' or 0xEF or 0xFF or 0xFE or 0x1F or 0 or 9 or 10 or 13 or 32, ..] && SvgParser.IsSvg(SvgEncoding.Opening(file));

    /// <summary>A warning for each thing in a readable file that is not drawn as a browser draws it.</summary>
    public static IReadOnlyList<Diagnostic> Differences(byte[] file) => DrawingOf(file).Warnings;

    /// <summary>Those of the warnings that hold for a browser's img too.</summary>
    public static IEnumerable<Diagnostic> MissingPictures(byte[] file) =>
        Differences(file).Where(warning => warning.Code == SvgProblems.MissingPictureCode);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var drawing = DrawingOf(file);
        VipsLoaders.Prepare();
        FontFolder.Fill();
        try
        {
            using var image = Load(drawing.WithPlaceholders(), 1);
            return new(image.Width, image.Height) { HasAlpha = true };
        }
        catch (VipsException exception)
        {
            throw new InvalidDataException("it has no size", exception);
        }
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var drawing = DrawingOf(file);
        if (drawing.HasText)
        {
            FontFolder.RequireBundledFont();
        }

        var image = Load(drawing.WithPictures(request.DecodeEmbedded!), request.VectorScale).In(scope);
        if (drawing.Backdrop is not { } backdrop)
        {
            return image;
        }

        var color = Load(backdrop, 1).In(scope).CopyMemory().In(scope);
        return color.Embed(0, 0, image.Width, image.Height, Enums.Extend.Copy).In(scope).Draw(image.CopyMemory().In(scope), 0, 0, scope);
    }

    private static SvgDrawing DrawingOf(byte[] file) => Drawings.GetValue(file, bytes => new(() => new(bytes))).Value;

    // Lengths such as 10mm depend on the resolution, but libvips also magnifies the whole drawing by it. The XML limits, which
    // refuse a value over 10 MB, can be lifted because this is our own writer's text, with no entity left in it.
    private static Image Load(byte[] svg, double scale) => Image.SvgloadBuffer(
        svg, dpi: CssDpi, scale: scale * LibvipsDpi / CssDpi, unlimited: true, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error);
}
