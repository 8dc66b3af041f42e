using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;
using SixLabors.ImageSharp.Formats.Tga;

namespace AssetPipeline.Engine.Codecs.Tga;

internal sealed class TgaReader : FormatReader
{
    /// <summary>TGA has no signature, so a plausible header needs the optional footer or the file's name to back it up.</summary>
    public static bool Recognizes(byte[] file, string fileName) =>
        file is { Length: >= 18 } and [_, 0 or 1, 1 or 2 or 3 or 9 or 10 or 11, ..] && file[16] is 8 or 15 or 16 or 24 or 32
        && (file.AsSpan().EndsWith(TgaFile.Signature) || fileName.EndsWith(".tga", StringComparison.OrdinalIgnoreCase));

    public override SourceHeader ReadHeader(byte[] file)
    {
        var tga = new TgaFile(file);
        return new(tga.Size.Width, tga.Size.Height)
        {
            BitDepth = tga.BitDepth,
            HasAlpha = tga.HasAlpha,
            Color = ColorEncoding.Of(tga.IsGrey ? ColorModel.Grey : ColorModel.Rgb),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        // ImageSharp fills in what is missing and says nothing.
        new TgaFile(file).FindEnd();
        return WithoutUnusedAlpha(ToImage(ImageSharpCodecs.Decode(file, new TgaDecoder(), header), header, scope), scope);
    }
}
