using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png;

internal enum PngColorType { Grey = 0, Rgb = 2, Palette = 3, GreyAlpha = 4, Rgba = 6 }

internal sealed record PngHeader(long Width, long Height, int Depth, PngColorType Color, bool IsInterlaced = false)
{
    public bool IsGrey => Color is PngColorType.Grey or PngColorType.GreyAlpha;

    public bool HasAlphaChannel => Color is PngColorType.GreyAlpha or PngColorType.Rgba;

    public static PngHeader Read(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data);
        var (width, height, depth, color) = (reader.UInt32(), reader.UInt32(), reader.Byte(), (PngColorType)reader.Byte());
        var isValid = depth switch
        {
            1 or 2 or 4 => color is PngColorType.Grey or PngColorType.Palette,
            8 => Enum.IsDefined(color),
            16 => Enum.IsDefined(color) && color != PngColorType.Palette,
            _ => false,
        };
        if (!isValid)
        {
            throw new InvalidDataException(FormattableString.Invariant($"no PNG has colour type {(int)color} with {depth} bits"));
        }

        var (methods, interlacing) = (reader.UInt16(), reader.Byte());
        return methods == 0 && interlacing <= 1
            ? new(width, height, depth, color, interlacing == 1)
            : throw new InvalidDataException("its header names an unknown method");
    }

    public PngChunk ToChunk() => PngChunk.Create(
        "IHDR", new ByteWriter().UInt32(Width).UInt32(Height).Byte(Depth).Byte((int)Color).UInt16(0).Byte(IsInterlaced ? 1 : 0).Written);
}
