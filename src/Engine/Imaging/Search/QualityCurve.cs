namespace AssetPipeline.Engine.Imaging.Search;

/// <summary>
/// The score that a typical photograph gets at each quality number of one encoder. Pictures differ from it by a nearly constant
/// factor in their distance from 100, so one measurement places a picture's whole curve.
/// </summary>
internal sealed class QualityCurve(params (int Quality, double Score)[] points)
{
    /// <summary>Bytes rise by about this power as the distance from 100 falls.</summary>
    private const double BytesPerLoss = 1.2;

    /// <summary>The logarithm of a score's distance from perfect: the scale on which the curves of pictures are parallel.</summary>
    public static double Loss(double score) => Math.Log(Math.Max(100 - score, 0.5));

    /// <summary>The size that a file would have at a score near its own.</summary>
    public static double BytesAt(double wantedScore, double bytes, double score) => BytesAfter(Loss(score) - Loss(wantedScore), bytes);

    public static double BytesAfter(double lossRemoved, double bytes) => bytes * Math.Exp(BytesPerLoss * lossRemoved);

    public double LossAt(int quality)
    {
        var upper = Math.Clamp(Array.FindLastIndex(points, point => point.Quality < quality) + 1, 1, points.Length - 1);
        var (low, high) = (points[upper - 1], points[upper]);
        var share = (double)(quality - low.Quality) / (high.Quality - low.Quality);
        return Loss(low.Score) + (share * (Loss(high.Score) - Loss(low.Score)));
    }

    public int Nearest(double loss, int lowest, int highest) =>
        Enumerable.Range(lowest, highest - lowest + 1).MinBy(quality => Math.Abs(LossAt(quality) - loss));
}
