using AssetPipeline.Engine.Source.Readers;
using NetVips;
using SixLabors.ImageSharp.Formats.Tga;

namespace AssetPipeline.Engine.Encode.Legacy;

internal static class TgaWriter
{
    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        var encoder = new TgaEncoder { BitsPerPixel = (TgaBitsPerPixel)(pixels.Bands * 8), Compression = TgaCompression.RunLength };
        // The footer is the format's only signature.
        return [.. ImageSharpCodecs.Encode(pixels, encoder), .. new byte[8], .. "TRUEVISION-XFILE.\0"u8];
    }
}
