using System.Diagnostics;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>One way of encoding, with everything fixed but the quality number.</summary>
/// <param name="Save">Encodes a subject at a quality.</param>
/// <param name="Load">Decodes what <paramref name="Save"/> wrote, every frame of it.</param>
internal sealed record LossyEncoding(Func<EncodeSubject, int, byte[]> Save, Func<byte[], Image> Load)
{
    public EncodedImage Unmeasured(EncodeSubject subject, int quality)
    {
        var start = Stopwatch.GetTimestamp();
        var bytes = Save(subject, quality);
        EncodeEvents.Report(subject, bytes, start);
        return new(bytes, quality, null);
    }

    public EncodedImage Measured(EncodeSubject subject, int quality) =>
        subject.Remember((this, quality), () => Measure(subject, Unmeasured(subject, quality)));

    public EncodedImage Measure(EncodeSubject subject, EncodedImage encoded)
    {
        using var decoded = Load(encoded.Bytes);
        return encoded with { Score = subject.Score(decoded) };
    }
}
