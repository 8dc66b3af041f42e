using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Png;

internal sealed class PngReader : FormatReader
{
    /// <summary>Also takes a file whose signature is mangled, so that it is refused as a corrupt PNG.</summary>
    public static bool Recognizes(byte[] file, string _) =>
        file.HasAt(0, PngFile.Signature[..4]) || file.HasAt(12, "IHDR"u8) && file.HasAt(8, [0, 0, 0, 13]);

    public static Image Load(byte[] assembled) =>
        Image.PngloadBuffer(assembled, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var png = new PngLayout(file);
        var (depth, type) = (png.Header[8], png.Header[9]);
        if ((type, depth) is not ((0 or 3, 1 or 2 or 4 or 8) or (0 or 2 or 4 or 6, 8 or 16)))
        {
            throw new InvalidDataException(FormattableString.Invariant($"no PNG has colour type {type} with {depth} bits"));
        }

        var exif = png.Chunks.Where(chunk => chunk.Type == "eXIf" && chunk.IsIntact).Select(chunk => FirstTiffDirectory.FromExif(chunk.Data));
        var animation = Apng.Read(png);
        return new(png.Header.U32Be(0), png.Header.U32Be(4))
        {
            BitDepth = depth,
            HasAlpha = type is 4 or 6 || !png.Find("tRNS").IsEmpty
                || animation?.Frames.SkipLast(1).Any(frame => frame.Disposal != Disposal.Keep) == true,
            Orientation = exif.FirstOrDefault()?.Orientation ?? 1,
            Dpi = png.Find("pHYs").Span is { Length: 9 } density && density[8] == 1 ? density.U32Be(0) * 0.0254 : null,
            IsProgressive = png.Header[12] == 1,
            Color = PngColor.Read(png, type is 0 or 4 ? ColorModel.Grey : ColorModel.Rgb),
            Animation = animation is { Frames.Count: > 1 } ? new([.. animation.Frames.Select(frame => frame.Delay)], animation.Plays) : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var png = new PngLayout(file);
        return Apng.Read(png) is { } animation
            ? Compositor.Compose(animation.Frames, header.Size, request.Frame, scope)
            : Load(png.Assemble(png.Chunks[0], png.Chunks.Where(chunk => chunk.Type == "IDAT"))).In(scope);
    }

    public override Image? LoadDespiteDamage(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        new PngLayout(file) switch
        {
            { HasEnd: false } => throw new EndOfStreamException(),
            var png when png.Chunks.Exists(chunk => chunk.Type is "IDAT" or "PLTE" && !chunk.IsIntact) =>
                throw new InvalidDataException("its picture data fails its checksum"),
            _ => null,
        };
}
