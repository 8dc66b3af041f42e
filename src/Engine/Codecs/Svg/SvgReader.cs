using System.Text;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Svg;

/// <summary>Loaded from memory, a drawing has no base address, and librsvg then follows no reference but a data: URL.</summary>
internal sealed partial class SvgReader : FormatReader
{
    private const double CssDpi = 96, LibvipsDpi = 72;

    public static bool Recognizes(byte[] file, string _) =>
        file is [(byte)'<' or 0xEF or 9 or 10 or 13 or 32, ..]
            && Opening().IsMatch(Encoding.UTF8.GetString(file, 0, Math.Min(file.Length, 65_536)));

    public override SourceHeader ReadHeader(byte[] file)
    {
        VipsLoaders.Prepare();
        FontFolder.Fill();
        try
        {
            using var image = Load(file, 1);
            return new(image.Width, image.Height) { HasAlpha = true };
        }
        catch (VipsException exception)
        {
            throw new InvalidDataException("it is not well-formed XML, or it has no size", exception);
        }
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        Load(file, request.VectorScale).In(scope);

    // Lengths such as 10mm depend on the resolution, but libvips also magnifies the whole drawing by it.
    private static Image Load(byte[] file, double scale) => Image.SvgloadBuffer(
        file, dpi: CssDpi, scale: scale * LibvipsDpi / CssDpi, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error);

    [GeneratedRegex(@"\A\uFEFF?(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*<(?:\w+:)?svg[\s>/]", RegexOptions.Singleline)]
    private static partial Regex Opening();
}
