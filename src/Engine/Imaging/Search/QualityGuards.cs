using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Raises an automatic quality where the file has a fault that the score does not see.</summary>
internal sealed class QualityGuards(EncodeSubject subject, EncodeRequest request, EncoderModel model, LossyEncoding encoding)
{
    /// <summary>Bisecting stops this near the lowest quality that keeps a texture.</summary>
    private const int TexturePrecision = 2;

    /// <summary>Fast settles for a quality that is near enough, but never for 100 untried: that can take several times the bytes.</summary>
    private int PrecisionOnceKept => request.Effort == Effort.Fast ? 16 : TexturePrecision;

    public EncodedImage Apply(EncodedImage found)
    {
        var guarded = subject.Texture is not null ? KeepTexture(found)
            : subject.Ground is { } ground && request.Effort != Effort.Fast ? KeepGround(found, ground)
            : found;
        return guarded.Score is null && found.Score is not null ? encoding.Measure(subject, guarded) : guarded;
    }

    public bool LosesTexture(EncodedImage encoded)
    {
        if (subject.Texture is not { } texture)
        {
            return false;
        }

        using var decoded = encoding.Load(encoded.Bytes);
        return !texture.SurvivesIn(decoded);
    }

    private EncodedImage KeepTexture(EncodedImage found)
    {
        if (!LosesTexture(found))
        {
            return found;
        }

        EncodedImage? kept = null;
        for (int tooLow = found.Quality!.Value, enough = 100; enough - tooLow > (kept is null ? TexturePrecision : PrecisionOnceKept);)
        {
            var quality = (tooLow + enough) / 2;
            var trial = encoding.Unmeasured(subject, quality);
            (tooLow, enough, kept) = LosesTexture(trial) ? (quality, enough, kept) : (tooLow, quality, trial);
        }

        return kept ?? encoding.Unmeasured(subject, 100);
    }

    // Which level a flat colour is rounded to changes from one quality to the next, so a neighbour is as likely as a far higher one.
    private EncodedImage KeepGround(EncodedImage found, FlatGround ground)
    {
        var tolerance = ground.IsBlackOrWhite || (ground.IsGrey && model.HoldsEveryGrey) ? 0 : 1;
        var (best, bestShare) = (found, ShareKept(found));
        var highest = Math.Min(100, found.Quality!.Value + model.GroundRetries);
        for (var quality = found.Quality.Value + 1; quality <= highest && bestShare < FlatGround.Enough; quality++)
        {
            var trial = encoding.Unmeasured(subject, quality);
            var share = ShareKept(trial);
            (best, bestShare) = share > bestShare ? (trial, share) : (best, bestShare);
        }

        return best;

        double ShareKept(EncodedImage encoded)
        {
            using var decoded = encoding.Load(encoded.Bytes);
            return ground.ShareKeptIn(decoded, tolerance);
        }
    }
}
