using System.Buffers.Binary;
using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Source.Png;
using NetVips;
using SixLabors.ImageSharp.Formats.Bmp;

namespace AssetPipeline.Engine.Source.Readers;

/// <summary>Reads the largest entry, and among those the deepest. An entry is a PNG file, or a bitmap followed by a one-bit mask.</summary>
internal sealed class IcoReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file is [0, 0, 1, 0, > 0, 0, ..];

    public override SourceHeader ReadHeader(byte[] file)
    {
        var entry = BestEntry(file);
        return PngReader.Recognizes(entry, "")
            ? new PngReader().ReadHeader(entry)
            : new(entry.I32Le(4), entry.I32Le(8) / 2) { HasAlpha = true, BitDepth = Math.Min(entry.U16Le(14), 8) };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var entry = BestEntry(file);
        return PngReader.Recognizes(entry, "")
            ? new PngReader().Load(entry, header, request, scope)
            : ImageSharpCodecs.ToImage(DecodeBitmap(entry, header), header, scope);
    }

    private static byte[] BestEntry(byte[] file)
    {
        var best = Enumerable.Range(0, file[4]).Select(i => 6 + (16 * i))
            .MaxBy(at => (Side(file.U8(at)) * Side(file.U8(at + 1)), Depth(file.From(file.U32Le(at + 12)))));
        return file.Part(file.U32Le(best + 12), file.U32Le(best + 8)).ToArray();

        static int Side(int stated) => stated == 0 ? 256 : stated;
        static int Depth(ReadOnlySpan<byte> entry) => entry.StartsWith(PngFile.Signature) ? 32 : entry.U16Le(14);
    }

    private static byte[] DecodeBitmap(byte[] entry, SourceHeader header)
    {
        var (width, height, bits) = ((int)header.Width, (int)header.Height, entry.U16Le(14));
        var colors = entry.U32Le(32) is > 0 and var used ? used : bits <= 8 ? 1 << bits : 0;
        var start = entry.U32Le(0) + (4 * colors) + (entry.U32Le(0) == 40 && entry.U32Le(16) == 3 ? 12 : 0);
        var mask = entry.From(start + (BmpReader.Stride(width, bits) * height));

        byte[] bitmap = [.. "BM"u8, .. new byte[12], .. entry];
        BinaryPrimitives.WriteInt32LittleEndian(bitmap.AsSpan(10), 14 + (int)start);
        BinaryPrimitives.WriteInt32LittleEndian(bitmap.AsSpan(22), height);
        var rgba = ImageSharpCodecs.Decode(bitmap, new BmpDecoder(), header);

        // A 32-bit entry has alpha of its own, unless that is all zero.
        var hasAlpha = bits == 32 && Enumerable.Range(0, width * height).Any(i => entry[start + (4 * i) + 3] != 0);
        for (var i = 0; i < width * height; i++)
        {
            var (row, x) = (height - 1 - (i / width), i % width);
            rgba[(4 * i) + 3] = hasAlpha ? entry[start + (4 * ((row * width) + x)) + 3]
                : mask.IsEmpty || (mask.U8((row * BmpReader.Stride(width, 1)) + (x / 8)) & (128 >> (x % 8))) == 0 ? byte.MaxValue : byte.MinValue;
        }

        return rgba;
    }
}
