using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Farbfeld;

/// <summary>farbfeld has no metadata, so only trailing bytes go.</summary>
internal static class FarbfeldStripper
{
    private const int HeaderLength = 16, PixelSize = 8;

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file).Seek(8);
        return file[..(int)Math.Min(HeaderLength + ((double)PixelSize * reader.UInt32() * reader.UInt32()), file.Length)];
    }
}
