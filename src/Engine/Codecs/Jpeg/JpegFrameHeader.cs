using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>A JPEG's coding process, size and channels. Each channel has so many blocks across and down one coding unit.</summary>
internal sealed record JpegFrameHeader(int Marker, int Precision, Size Size, (int Id, int Across, int Down)[] Channels)
{
    public const int Baseline = 0xC0, Extended = 0xC1, Progressive = 0xC2, ArithmeticExtended = 0xC9, ArithmeticProgressive = 0xCA;

    public bool IsProgressive => Marker is Progressive or ArithmeticProgressive;

    public static JpegFrameHeader Read(JpegSegment segment)
    {
        var reader = new ByteReader(segment.Data);
        var (precision, height, width) = (reader.Byte(), reader.UInt16(), reader.UInt16());
        var channels = new (int, int, int)[reader.Byte()];
        for (var i = 0; i < channels.Length; i++)
        {
            var (id, sampling, _) = (reader.Byte(), reader.Byte(), reader.Byte());
            channels[i] = (id, sampling >> 4, sampling & 15);
        }

        return new(segment.Marker, precision, new(width, height), channels);
    }
}
