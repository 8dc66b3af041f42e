namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>What the search knows of an encoder beforehand. A poor model costs a second encode; it never costs quality.</summary>
/// <param name="Curve">What each quality scores on a typical photograph.</param>
/// <param name="Offset">How far above that curve a picture's loss lies, near a score of 70.</param>
internal sealed record EncoderModel(QualityCurve Curve, Func<Difficulty, double> Offset)
{
    private const double TrustedSubjectShare = 0.3;

    /// <summary>How many times as steep as the typical curve a picture's own is.</summary>
    public Func<Difficulty, double> Steepness { get; init; } = _ => 1;

    /// <summary>How far from the target a score may land before it is worth encoding again.</summary>
    public double Tolerance { get; init; } = 2;

    /// <summary>Whether the encoder treats a mosaic as it does the whole picture.</summary>
    public bool SampleIsFaithful { get; init; } = true;

    /// <summary>The lowest floor takes a typical photograph this many times as far from 100 as the target is.</summary>
    public double FloorFactor { get; init; } = 1.65;

    /// <summary>How far above the typical curve a picture lies at the quality that gives it the target loss.</summary>
    public double OffsetAt(double target, Difficulty picture)
    {
        var probed = QualityCurve.Loss(70);
        return target - (probed + ((target - probed - Offset(picture)) / Steepness(picture)));
    }

    /// <summary>
    /// The lowest quality worth trying. A small subject on a flat ground fools an averaged metric, so as the subject shrinks the
    /// floor rises to what a typical photograph needs. A graphic gets that much always.
    /// </summary>
    public int Floor(EncodeRequest request, Difficulty picture)
    {
        var trust = request.Content == ContentKind.Graphic ? 0 : Math.Min(1, (1 - picture.FlatShare) / TrustedSubjectShare);
        return Curve.Nearest(QualityCurve.Loss(request.TargetScore) + (trust * Math.Log(FloorFactor)), 1, 100);
    }
}
