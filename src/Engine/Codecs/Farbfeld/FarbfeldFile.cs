using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Farbfeld;

/// <summary>A signature and a size, then eight bytes for each pixel. There is no metadata.</summary>
internal readonly record struct FarbfeldFile(long Width, long Height)
{
    public const int HeaderLength = 16;

    private const int SignatureLength = 8, PixelSize = 8;

    public double End => HeaderLength + ((double)PixelSize * Width * Height);

    public static FarbfeldFile Read(byte[] file)
    {
        var reader = new ByteReader(file).Seek(SignatureLength);
        return new(reader.UInt32(), reader.UInt32());
    }

    public static byte[] Strip(byte[] file) => file[..(int)Math.Min(Read(file).End, file.Length)];
}
