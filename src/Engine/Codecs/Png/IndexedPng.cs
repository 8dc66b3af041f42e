using System.Buffers.Binary;
using System.IO.Compression;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Palettes;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>
/// Writes a PNG with exactly the given palette. libvips always makes its own, so it is handed the packed indices as a grey
/// picture, whose rows are stored the same way, and the header is then changed.
/// </summary>
internal static class IndexedPng
{
    private const int SignatureLength = 8;
    private const int HeaderLength = 13;
    private const int ChunkOverhead = 12;
    private const int BitDepthOffset = 8;
    private const int ColorTypeOffset = 9;
    private const byte IndexedColor = 3;

    public static byte[] Save(IndexedImage image, byte[]? profile, int compression, Enums.ForeignPngFilter filter)
    {
        using var scope = new ImageScope();
        var rowBytes = ((image.Width * image.BitDepth) + 7) / 8;
        var grey = Image.NewFromMemoryCopy<byte>(Pack(image, rowBytes), rowBytes, image.Height, 1, Enums.BandFormat.Uchar).In(scope)
            .Copy(interpretation: Enums.Interpretation.Bw, xres: EncodeSubject.PixelsPerMillimetre, yres: EncodeSubject.PixelsPerMillimetre)
            .In(scope)
            .PngsaveBuffer(compression: compression, filter: filter, keep: Enums.ForeignKeep.None);

        var header = grey.AsSpan(SignatureLength + 8, HeaderLength).ToArray();
        BinaryPrimitives.WriteInt32BigEndian(header, image.Width);
        header[BitDepthOffset] = (byte)image.BitDepth;
        header[ColorTypeOffset] = IndexedColor;
        using var file = new MemoryStream();
        file.Write(grey, 0, SignatureLength);
        WriteChunk(file, "IHDR", header);
        WriteChunk(file, "iCCP", profile is null ? [] : [.. "icc\0\0"u8, .. Deflate(profile)]);
        WriteChunk(file, "PLTE", [.. image.Colors.SelectMany(color => new[] { (byte)color, (byte)(color >> 8), (byte)(color >> 16) })]);
        WriteChunk(file, "tRNS", [.. image.Colors.Select(color => (byte)(color >> 24)).TakeWhile(alpha => alpha < 255)]);
        file.Write(grey.AsSpan(SignatureLength + HeaderLength + ChunkOverhead));
        return file.ToArray();
    }

    private static byte[] Pack(IndexedImage image, int rowBytes)
    {
        var depth = image.BitDepth;
        if (depth == 8)
        {
            return image.Indices;
        }

        var packed = new byte[rowBytes * image.Height];
        for (int y = 0, next = 0; next < image.Indices.Length; y++)
        {
            for (var bit = 0; bit < image.Width * depth; bit += depth)
            {
                packed[(y * rowBytes) + (bit / 8)] |= (byte)(image.Indices[next++] << (8 - depth - (bit % 8)));
            }
        }

        return packed;
    }

    // Stored, because compressed bytes differ between versions of the runtime.
    private static byte[] Deflate(byte[] data)
    {
        using var deflated = new MemoryStream();
        using (var stream = new ZLibStream(deflated, CompressionLevel.NoCompression))
        {
            stream.Write(data);
        }

        return deflated.ToArray();
    }

    private static void WriteChunk(Stream file, string type, byte[] data)
    {
        if (data.Length > 0)
        {
            file.Write(PngChunk.Create(type, data).Whole.Span);
        }
    }
}
