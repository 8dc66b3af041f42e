using System.IO.Compression;
using System.IO.Hashing;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Directories;
using NetVips;

namespace AssetPipeline.Engine.Codecs;

/// <summary>Compresses with libvips's zlib, whose version is pinned. The runtime's bytes differ between versions of .NET.</summary>
internal static class Deflater
{
    /// <summary>Longer data is left to the runtime.</summary>
    public const int LongestRow = 10_000_000;

    private const int ZlibHeaderLength = 2, ZlibChecksumLength = 4;

    /// <summary>libvips offers zlib only inside images, so the data is saved as the one row of a TIFF.</summary>
    public static byte[] Zlib(byte[] data)
    {
        if (data.Length == 0)
        {
            return [0x78, 0xDA, 3, 0, 0, 0, 0, 1];
        }

        if (data.Length > LongestRow)
        {
            return ByTheRuntime(data);
        }

        using var row = Image.NewFromMemoryCopy<byte>(data, data.Length, 1, 1, Enums.BandFormat.Uchar);
        var tiff = row.TiffsaveBuffer(
            compression: Enums.ForeignTiffCompression.Deflate, predictor: Enums.ForeignTiffPredictor.None, level: 9,
            keep: Enums.ForeignKeep.None);
        var page = TiffFile.Open(tiff)!.First()!;
        return new ByteReader(tiff).Seek(page[TiffTag.StripOffsets]!.Unit(0)).Take(page[TiffTag.StripLengths]!.Unit(0)).ToArray();
    }

    /// <summary>With no name, time or operating system in the header.</summary>
    public static byte[] Gzip(byte[] data) => new ByteWriter(littleEndian: true)
        .Bytes([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 2, 255])
        .Bytes(Zlib(data).AsSpan(ZlibHeaderLength..^ZlibChecksumLength))
        .UInt32(Crc32.HashToUInt32(data)).UInt32(data.Length).ToArray();

    private static byte[] ByTheRuntime(byte[] data)
    {
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(data);
        }

        return packed.ToArray();
    }
}
