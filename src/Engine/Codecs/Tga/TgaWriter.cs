using AssetPipeline.Engine.Imaging.Search;
using NetVips;
using SixLabors.ImageSharp.Formats.Tga;

namespace AssetPipeline.Engine.Codecs.Tga;

internal static class TgaWriter
{
    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var encoder = new TgaEncoder { BitsPerPixel = (TgaBitsPerPixel)(pixels.Bands * 8), Compression = TgaCompression.RunLength };
        // The footer is the format's only signature.
        return [.. ImageSharpCodecs.Encode(pixels, encoder), .. new byte[8], .. TgaFile.Signature];
    }
}
