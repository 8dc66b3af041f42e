using System.Buffers.Binary;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Farbfeld;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Formats;

internal static class Farbfeld
{
    public static SourceHeader ReadHeader(byte[] file)
    {
        var farbfeld = FarbfeldFile.Read(file);
        return farbfeld.End <= file.Length
            ? new(farbfeld.Width, farbfeld.Height) { HasAlpha = true, BitDepth = 16 }
            : throw new EndOfStreamException();
    }

    public static byte[] Write(Image pixels, EncodeRequest _)
    {
        using var rgba = pixels.Bands == 4 ? pixels.Copy() : pixels.Bandjoin(255);
        var samples = rgba.WriteToMemory<byte>();
        var file = new byte[FarbfeldFile.HeaderLength + (2 * samples.Length)];
        "farbfeld"u8.CopyTo(file);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(8), pixels.Width);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(12), pixels.Height);
        for (var i = 0; i < 2 * samples.Length; i++)
        {
            file[FarbfeldFile.HeaderLength + i] = samples[i / 2];
        }

        return file;
    }
}
