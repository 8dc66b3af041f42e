namespace AssetPipeline.Engine.Codecs.Svg;

internal static class SvgFormat
{
    public static readonly FormatInfo Info = new(ImageFormat.Svg, "SVG", "svg", "image/svg+xml")
    {
        Recognizes = SvgReader.Recognizes,
        Reader = new SvgReader(),
        Stripper = (file, _) => SvgStripper.Strip(file),
        IsWeb = true,
        CanWrite = false,
    };
}
