using AssetPipeline.Engine.Core;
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
        && (file.AsSpan().EndsWith("TRUEVISION-XFILE.\0"u8) || fileName.EndsWith(".tga", StringComparison.OrdinalIgnoreCase));

    public override SourceHeader ReadHeader(byte[] file)
    {
        var (isMapped, isGrey) = ((file[2] & 3) == 1, (file[2] & 3) == 3);
        return new(file.U16Le(12), file.U16Le(14))
        {
            BitDepth = !isGrey && file[16] is 15 or 16 ? 5 : 8,
            HasAlpha = (file[17] & 15) > 0 || file[isMapped ? 7 : 16] == 32,
            Color = ColorEncoding.Of(isGrey ? ColorModel.Grey : ColorModel.Rgb),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        CheckLength(file, header.Width * header.Height);
        return WithoutUnusedAlpha(ToImage(ImageSharpCodecs.Decode(file, new TgaDecoder(), header), header, scope), scope);
    }

    /// <summary>ImageSharp fills in what is missing and says nothing.</summary>
    private static void CheckLength(byte[] file, long pixels)
    {
        var (at, size) = (18L + file[0] + (file[1] * file.U16Le(5) * ((file[7] + 7) / 8)), (file[16] + 7) / 8);
        while (file[2] > 8 && pixels > 0)
        {
            var count = (file.U8(at) & 127) + 1;
            at += 1 + (file[at] > 127 ? size : count * size);
            pixels -= count;
        }

        file.Part(at, Math.Max(pixels, 0) * size);
    }
}
