using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Brings a picture to its target score: predict from a sample, encode, measure, and encode again only on a miss.</summary>
internal sealed class QualitySearch(EncodeSubject subject, EncodeRequest request, EncoderModel model, LossyEncoding encoding)
{
    private const double MaxEffortTolerance = 0.5;
    private const int TrialsBeforeBisecting = 3;

    /// <summary>Less than a response's headers take.</summary>
    private const int SpareBytes = 200;

    private readonly double _target = QualityCurve.Loss(request.TargetScore);
    private readonly QualityGuards _guards = new(subject, request, model, encoding);
    private Forecast? _forecast;

    /// <summary>The quality that the first encode will have.</summary>
    public int PredictedQuality => model.Curve.Nearest(_target - Predict().Offset, Floor, 100);

    private int Floor => model.Floor(request, Picture, subject.GradientShare);

    // An icon's probe would cost as much as a first try, unless the encoder is a slow one. A drawn icon nearly always ends at the floor.
    private Difficulty Picture => !subject.IsIcon || !subject.IsMeasured(request) ? subject.DifficultyAt(request.Effort)
        : request.Content == ContentKind.Graphic ? default
        : model.SampleIsFaithful ? new(Loss: 0, Detail: 0, subject.FlatShare)
        : subject.DifficultyAt(request.Effort);

    /// <summary>Whether this encoding should reach the target in clearly fewer bytes than another.</summary>
    public bool Beats(QualitySearch other) => Predict().SampleBytes * 1.03 < other.Predict().SampleBytes;

    /// <summary>Honours a fixed quality and a byte limit too.</summary>
    public EncodedImage Run()
    {
        var encoded = request.Quality is { } quality ? encoding.Unmeasured(subject, quality)
            : request.Sibling is { } sibling ? _guards.Apply(encoding.Unmeasured(subject, QualityFrom(sibling.Quality, sibling.Score)))
            : _guards.Apply(subject.IsMeasured(request) ? Converge(PredictedQuality) : encoding.Unmeasured(subject, PredictedQuality));
        return ByteLimitSearch.Fit(subject, request, encoding, encoded);
    }

    /// <summary>Whether even the highest quality stayed under the target, or lost a faint texture.</summary>
    public bool FellShort(EncodedImage result) => result.Quality == 100 && request.Quality is null
        && (result.Score < request.TargetScore - model.Tolerance || _guards.LosesTexture(result));

    private int QualityFrom(int quality, double score)
    {
        var lossToAdd = _target - QualityCurve.Loss(score) - model.SiblingHandicap;
        return model.Curve.Nearest(model.Curve.LossAt(quality) + (lossToAdd / model.Steepness(Picture)), Floor, 100);
    }

    private Forecast Predict()
    {
        if (_forecast is not null)
        {
            return _forecast;
        }

        var offset = model.OffsetAt(_target, Picture);
        if (!model.SampleIsFaithful || request.Effort == Effort.Fast)
        {
            return _forecast = new(offset, null);
        }

        var quality = model.Curve.Nearest(_target - offset, Floor, 100);
        var trial = encoding.Measured(subject.Sample, quality);
        var loss = Difficulty.WholeLoss(subject, subject.Sample, trial.Score!.Value);
        return _forecast = new(loss - model.Curve.LossAt(quality), QualityCurve.BytesAfter(loss - _target, trial.Bytes.Length));
    }

    private EncodedImage Converge(int quality)
    {
        var tolerance = request.Effort == Effort.Max ? MaxEffortTolerance : model.Tolerance;
        var (lowest, highest) = (Floor, 100);
        EncodedImage? above = null, previous = null;
        for (var trials = 1; ; trials++)
        {
            var trial = encoding.Measured(subject, quality);
            var miss = trial.Score!.Value - request.TargetScore;
            if (Math.Abs(miss) <= tolerance || (miss > 0 && HasLittleToSave(trial)))
            {
                return trial;
            }

            (lowest, highest, above) = miss < 0 ? (quality + 1, highest, above) : (lowest, quality - 1, trial);
            if (lowest > highest)
            {
                return above ?? trial;
            }

            quality = trials < TrialsBeforeBisecting ? model.Curve.Nearest(Aim(trial, previous), lowest, highest) : (lowest + highest) / 2;
            previous = trial;
        }
    }

    private bool HasLittleToSave(EncodedImage trial)
    {
        var saving = trial.Bytes.Length - QualityCurve.BytesAt(request.TargetScore, trial.Bytes.Length, trial.Score!.Value);
        return request.Effort != Effort.Max && saving <= Math.Max(SpareBytes, model.SpareBytesPerMegapixel * subject.Area / 1e6);
    }

    // Where on the typical curve the target lies for this picture. Two trials also tell how steep its own curve is.
    private double Aim(EncodedImage trial, EncodedImage? previous)
    {
        var (typical, loss) = Point(trial);
        var slope = previous is null
            ? model.Steepness(Picture)
            : Math.Clamp((loss - Point(previous).Loss) / (typical - Point(previous).Typical), 0.25, 3);
        return typical + ((_target - loss) / slope);
    }

    private (double Typical, double Loss) Point(EncodedImage trial) =>
        (model.Curve.LossAt(trial.Quality!.Value), QualityCurve.Loss(trial.Score!.Value));

    /// <param name="Offset">How far above the typical curve this picture's loss lies.</param>
    /// <param name="SampleBytes">The size that the sample would have at the target; null when it was not encoded.</param>
    private sealed record Forecast(double Offset, double? SampleBytes);
}
