using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Encode.Search;

/// <summary>Finds the quality number that brings a picture to its target score.</summary>
internal static class QualitySearch
{
    public static EncodedImage Encode(EncodeSubject subject, EncodeRequest request, LossyEncoding encoding)
    {
        var encoded = request.Quality is { } quality ? encoding.Unmeasured(subject, quality) : Aim(subject, request, encoding);
        return ByteLimitSearch.Fit(subject, request, encoding, encoded);
    }

    private static EncodedImage Aim(EncodeSubject subject, EncodeRequest request, LossyEncoding encoding)
    {
        var target = QualityCurve.Loss(request.TargetScore);
        var (lowest, highest) = (encoding.Floor, encoding.Ceiling);
        var quality = encoding.Curve.Nearest(target, lowest, highest);
        if (request.Effort == Effort.Fast || subject.IsAnimated)
        {
            return encoding.Unmeasured(subject, quality);
        }

        EncodedImage? passing = null;
        while (true)
        {
            var trial = encoding.Measured(subject, quality);
            var miss = trial.Score!.Value - request.TargetScore;
            if (Math.Abs(miss) <= 2.5)
            {
                return trial;
            }

            (lowest, highest, passing) = miss < 0 ? (quality + 1, highest, passing) : (lowest, quality - 1, trial);
            if (lowest > highest)
            {
                return passing ?? trial;
            }

            quality = encoding.Curve.Nearest(encoding.Curve.LossAt(quality) + target - QualityCurve.Loss(trial.Score.Value), lowest, highest);
        }
    }
}
