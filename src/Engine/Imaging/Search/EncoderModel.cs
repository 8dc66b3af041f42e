namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>What the search knows of an encoder beforehand. A poor model costs a second encode; it never costs quality.</summary>
/// <param name="Curve">What each quality scores on a typical photograph.</param>
/// <param name="Offset">How far above that curve a picture's loss lies, near a score of 70.</param>
internal sealed record EncoderModel(QualityCurve Curve, Func<Difficulty, double> Offset)
{
    public const double UsualTolerance = 2;

    private const double TrustedSubjectShare = 0.3;

    /// <summary>A picture that is all gradient hides no step and takes very few bytes, so its floor is higher still.</summary>
    private const double PureGradientFactor = 0.8;

    /// <summary>How many times as steep as the typical curve a picture's own is.</summary>
    public Func<Difficulty, double> Steepness { get; init; } = _ => 1;

    /// <summary>How much more these settings lose than those of the request's sibling, at the same quality.</summary>
    public double SiblingHandicap { get; init; }

    /// <summary>How far from the target a score may land before it is worth encoding again.</summary>
    public double Tolerance { get; init; } = UsualTolerance;

    /// <summary>A file may land further above the target if encoding it again would save less than this.</summary>
    public double SpareBytesPerMegapixel { get; init; }

    /// <summary>Whether the encoder treats a mosaic as it does the whole picture.</summary>
    public bool SampleIsFaithful { get; init; } = true;

    /// <summary>The lowest floor takes a typical photograph this many times as far from 100 as the target is.</summary>
    public double FloorFactor { get; init; } = 1.65;

    /// <summary>The same for the floor of a picture with gradients: what this encoder needs to keep them free of steps.</summary>
    public double GradientFactor { get; init; } = 0.85;

    /// <summary>How many of the next qualities to try when a <see cref="FlatGround"/> comes out a level off.</summary>
    public int GroundRetries { get; init; } = 8;

    /// <summary>False for a format that stores brightness in video range, which has fewer levels than 256.</summary>
    public bool HoldsEveryGrey { get; init; } = true;

    /// <summary>How far above the typical curve a picture lies at the quality that gives it the target loss.</summary>
    public double OffsetAt(double target, Difficulty picture)
    {
        var probed = QualityCurve.Loss(70);
        return target - (probed + ((target - probed - Offset(picture)) / Steepness(picture)));
    }

    /// <summary>
    /// The lowest quality worth trying. A small subject on a flat ground fools an averaged metric, so as the subject shrinks the
    /// floor rises to what a typical photograph needs. A graphic gets that much always, and gradients a little more.
    /// </summary>
    public int Floor(EncodeRequest request, Difficulty picture, double gradientShare)
    {
        var trust = request.Content == ContentKind.Graphic ? 0 : Math.Min(1, (1 - picture.FlatShare) / TrustedSubjectShare);
        var prominence = Gradients.Prominence(gradientShare);
        var allowance = ((1 - prominence) * trust * Math.Log(FloorFactor)) + (prominence * Math.Log(GradientFactor))
            + (Gradients.Dominance(gradientShare) * Math.Log(PureGradientFactor));
        return Curve.Nearest(QualityCurve.Loss(request.FloorScore ?? request.TargetScore) + allowance, 1, 100);
    }
}
