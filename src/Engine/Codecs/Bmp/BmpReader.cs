using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Bmp;

internal sealed class BmpReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file.HasAt(0, "BM"u8)
        && (file.Length < BmpFile.HeaderLength + 4 || file.AsSpan(BmpFile.HeaderLength) is [>= 12 and <= Dib.V5Header, 0, 0, 0, ..]);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var (dib, data, profile) = BmpFile.Read(file);
        return dib.Wraps is { } format ? ImageFormats.Of(format).Reader!.ReadHeader(data.ToArray()) : new(dib.Width, dib.Height)
        {
            BitDepth = dib.BitDepth,
            HasAlpha = dib.Masks[3] != 0 || dib.IsRle,
            Dpi = dib.Dpi,
            Color = ColorEncoding.Of(ColorModel.Rgb, profile),
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var (dib, data, _) = BmpFile.Read(file);
        return dib.Wraps is { } format
            ? ImageFormats.Of(format).Reader!.Load(data.ToArray(), header, request, scope)
            : ToImage(new DibDecoder(dib, (int)dib.Height, data).Rgba, header, scope);
    }
}
