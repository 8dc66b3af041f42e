using AssetPipeline.Engine.Codecs.Bmp;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Ico;

/// <summary>Reads the largest entry, and among those the deepest. An entry is a PNG file, or a bitmap followed by a one-bit mask.</summary>
internal sealed class IcoReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file is [0, 0, 1, 0, > 0, 0, ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var entry = BestEntry(file);
        if (PngReader.Recognizes(entry, ""))
        {
            return new PngReader().ReadHeader(entry);
        }

        var dib = new Dib(entry);
        return new(dib.Width, dib.Height / 2) { HasAlpha = true, BitDepth = dib.BitDepth };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var entry = BestEntry(file);
        return PngReader.Recognizes(entry, "")
            ? new PngReader().Load(entry, header, request, scope)
            : ToImage(DecodeBitmap(entry, (int)header.Height), header, scope);
    }

    private static byte[] BestEntry(byte[] file)
    {
        var best = Enumerable.Range(0, file[4]).Select(i => 6 + (16 * i))
            .MaxBy(at => (Side(file.U8(at)) * Side(file.U8(at + 1)), Depth(file.From(file.U32Le(at + 12)))));
        return file.Part(file.U32Le(best + 12), file.U32Le(best + 8)).ToArray();

        static int Side(int stated) => stated == 0 ? 256 : stated;
        static int Depth(ReadOnlySpan<byte> entry) => entry.StartsWith(PngFile.Signature) ? 32 : entry.U16Le(14);
    }

    private static byte[] DecodeBitmap(byte[] entry, int height)
    {
        var dib = new Dib(entry);
        var mask = entry.From(dib.End + (dib.Stride(dib.Bits) * height));
        dib.Masks[3] = dib.Bits == 32 ? 0xFF000000 : 0;
        var picture = new DibDecoder(dib, height).Decode(entry.From(dib.End));
        for (var y = 0; y < height && !picture.HasAlpha && !mask.IsEmpty; y++)
        {
            for (var x = 0; x < dib.Width; x++)
            {
                var isClear = (mask.U8((y * dib.Stride(1)) + (x / 8)) & (128 >> (x % 8))) != 0;
                picture.Rgba[picture.Offset(x, y) + 3] = isClear ? byte.MinValue : byte.MaxValue;
            }
        }

        return picture.Rgba;
    }
}
