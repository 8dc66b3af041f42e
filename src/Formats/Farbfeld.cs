using System.Buffers.Binary;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Formats;

internal static class Farbfeld
{
    private const int HeaderLength = 16;

    public static SourceHeader ReadHeader(byte[] file) => 8.0 * file.U32Be(8) * file.U32Be(12) <= file.Length - HeaderLength
        ? new(file.U32Be(8), file.U32Be(12)) { HasAlpha = true, BitDepth = 16 }
        : throw new EndOfStreamException();

    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        using var rgba = pixels.Bands == 4 ? pixels.Copy() : pixels.Bandjoin(255);
        var samples = rgba.WriteToMemory<byte>();
        var file = new byte[HeaderLength + (2 * samples.Length)];
        "farbfeld"u8.CopyTo(file);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(8), pixels.Width);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(12), pixels.Height);
        for (var i = 0; i < 2 * samples.Length; i++)
        {
            file[HeaderLength + i] = samples[i / 2];
        }

        return file;
    }
}
