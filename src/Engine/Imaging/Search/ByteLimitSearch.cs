namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>Lowers an output's quality until it fits its <see cref="ByteLimit"/>.</summary>
internal static class ByteLimitSearch
{
    /// <summary>Returns <paramref name="wanted"/> if it fits, else the best quality that does, else the floor's result.</summary>
    public static EncodedImage Fit(EncodeSubject subject, EncodeRequest request, LossyEncoding encoding, EncodedImage wanted)
    {
        var highest = (wanted.Quality ?? 101) - 1;
        if (request.Limit is not { } limit || wanted.Bytes.Length <= limit.Bytes || highest < limit.QualityFloor)
        {
            return wanted;
        }

        var best = encoding.Unmeasured(subject, limit.QualityFloor);
        if (best.Bytes.Length >= wanted.Bytes.Length)
        {
            return wanted;
        }

        for (var lowest = limit.QualityFloor + 1; lowest <= highest && best.Bytes.Length <= limit.Bytes;)
        {
            var quality = (lowest + highest) / 2;
            var trial = encoding.Unmeasured(subject, quality);
            (best, lowest, highest) = trial.Bytes.Length <= limit.Bytes ? (trial, quality + 1, highest) : (best, lowest, quality - 1);
        }

        return subject.IsMeasured(request) ? encoding.Measure(subject, best) : best;
    }
}
