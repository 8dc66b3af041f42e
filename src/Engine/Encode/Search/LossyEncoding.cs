using NetVips;

namespace AssetPipeline.Engine.Encode.Search;

/// <summary>One way of encoding, with everything fixed but the quality number.</summary>
/// <param name="Save">Encodes a subject at a quality.</param>
/// <param name="Load">Decodes what <paramref name="Save"/> wrote.</param>
/// <param name="Curve">What each quality usually scores.</param>
/// <param name="Floor">The search goes no lower, because a small subject on a flat ground fools an averaged metric.</param>
internal sealed record LossyEncoding(Func<EncodeSubject, int, byte[]> Save, Func<byte[], Image> Load, QualityCurve Curve, int Floor)
{
    public int Ceiling { get; init; } = 100;

    public EncodedImage Unmeasured(EncodeSubject subject, int quality) => new(Save(subject, quality), quality, null);

    public EncodedImage Measured(EncodeSubject subject, int quality) => Measure(subject, Unmeasured(subject, quality));

    public EncodedImage Measure(EncodeSubject subject, EncodedImage encoded)
    {
        using var decoded = Load(encoded.Bytes);
        return encoded with { Score = subject.Score(decoded) };
    }
}
