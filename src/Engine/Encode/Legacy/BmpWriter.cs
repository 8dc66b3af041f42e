using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Settings;
using AssetPipeline.Engine.Source.Readers;
using NetVips;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace AssetPipeline.Engine.Encode.Legacy;

internal static class BmpWriter
{
    public static byte[] Write(Image pixels, EncodeRequest request)
    {
        using var scope = new ImageScope();
        var bits = (request.Encoder as BmpSettings)?.BitDepth ?? (pixels.Bands * 8);
        var encoder = new BmpEncoder { BitsPerPixel = (BmpBitsPerPixel)bits, SupportTransparency = bits == 32, Quantizer = new WuQuantizer() };
        return ImageSharpCodecs.Encode(bits == 32 ? pixels : LegacyEncoder.Flatten(pixels, request.Background, scope), encoder);
    }
}
