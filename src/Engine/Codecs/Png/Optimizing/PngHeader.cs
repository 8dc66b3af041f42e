using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

internal enum PngColorType { Grey = 0, Rgb = 2, Palette = 3, GreyAlpha = 4, Rgba = 6 }

internal sealed record PngHeader(long Width, long Height, int Depth, PngColorType Color, bool IsInterlaced = false)
{
    public int Channels => Color switch { PngColorType.Rgb => 3, PngColorType.GreyAlpha => 2, PngColorType.Rgba => 4, _ => 1 };

    public int PixelBits => Channels * Depth;

    /// <summary>How far back a filter looks for the pixel to the left.</summary>
    public int FilterStep => Math.Max(1, PixelBits / 8);

    public int RowLength => (int)(((Width * PixelBits) + 7) / 8);

    public static PngHeader Read(ReadOnlyMemory<byte> data)
    {
        var reader = new ByteReader(data);
        var header = new PngHeader(reader.UInt32(), reader.UInt32(), reader.Byte(), (PngColorType)reader.Byte(), reader.Skip(2).Byte() == 1);
        return Enum.IsDefined(header.Color) && header.Depth is 1 or 2 or 4 or 8 or 16 && (header.Depth >= 8 || header.Channels == 1)
            ? header
            : throw new InvalidDataException("its header is damaged");
    }

    public byte[] ToBytes() =>
        new ByteWriter().UInt32(Width).UInt32(Height).Byte(Depth).Byte((int)Color).UInt16(0).Byte(IsInterlaced ? 1 : 0).ToArray();
}
