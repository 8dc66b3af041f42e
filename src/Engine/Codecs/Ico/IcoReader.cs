using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Ico;

/// <summary>Reads the largest entry, and among those the deepest.</summary>
internal sealed class IcoReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file is [0, 0, 1, 0, > 0, 0, ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var entry = BestEntry(file);
        if (entry.IsPng)
        {
            return new PngReader().ReadHeader(entry.Data.ToArray());
        }

        var dib = entry.ReadBitmap().Dib;
        return new(dib.Width, dib.Height / 2) { HasAlpha = true, BitDepth = dib.BitDepth };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var entry = BestEntry(file);
        return entry.IsPng
            ? new PngReader().Load(entry.Data.ToArray(), header, request, scope)
            : ToImage(DecodeBitmap(entry, (int)header.Height), header, scope);
    }

    public override Image? LoadDespiteDamage(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        BestEntry(file) is { IsPng: true } entry ? new PngReader().LoadDespiteDamage(entry.Data.ToArray(), header, request, scope) : null;

    private static IcoEntry BestEntry(byte[] file) => IcoEntry.ReadAll(file).MaxBy(entry => (entry.Area, entry.Depth))!;

    private static byte[] DecodeBitmap(IcoEntry entry, int height)
    {
        var (dib, pixels, mask) = entry.ReadBitmap();
        dib.Masks[3] = dib.Bits == 32 ? 0xFF000000 : 0;
        var picture = new DibDecoder(dib, height, pixels);
        for (var y = 0; y < height && !picture.HasAlpha && mask is not null; y++)
        {
            var row = new BitReader(new ByteReader(mask.Value).Seek(y * dib.Stride(1)).Rest().Span);
            for (var x = 0; x < dib.Width; x++)
            {
                picture.Rgba[picture.Offset(x, y) + 3] = row.Flag() ? byte.MinValue : byte.MaxValue;
            }
        }

        return picture.Rgba;
    }
}
