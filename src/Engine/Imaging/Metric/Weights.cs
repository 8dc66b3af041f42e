namespace AssetPipeline.Engine.Imaging.Metric;

internal enum Channel { X, Y, B }

/// <summary>How much each error map of one plane counts, by its mean (1) and by its fourth norm (4).</summary>
internal sealed record PlaneWeights(
    int Scale, Channel Channel, double Ssim1 = 0, double Ssim4 = 0, double Ringing1 = 0, double Ringing4 = 0, double Blur1 = 0,
    double Blur4 = 0);

/// <summary>
/// The published weights of SSIMULACRA 2.1 that exceed 0.01. The rest move a score by a few hundredths, and leaving them out
/// spares two of the three full-size planes and the whole of the sixth scale.
/// </summary>
internal static class Weights
{
    public const int Scales = 5;

    public static readonly PlaneWeights[] Planes =
    [
        new(0, Channel.Y, Ssim4: 7.466890328078848, Blur4: 17.445833984131262),
        new(1, Channel.X, Ssim4: 1.1041726426657346),
        new(1, Channel.Y, Ssim4: 6.683678146179332, Blur4: 1.027889937768264),
        new(2, Channel.X, Ssim4: 1.8422455520539298, Ringing4: 11.441172603757666),
        new(2, Channel.Y, Ssim1: 225.20515300849274, Ssim4: 19.213238186143016),
        new(3, Channel.X, Ssim4: 1.8787594979546387, Ringing4: 10.94906990605142),
        new(3, Channel.Y, Ssim1: 176.39317598450694, Ssim4: 24.43300999870476, Ringing4: 0.28520802612117757),
        new(3, Channel.B, Ssim4: 8.826982764996862, Ringing4: 23.19243343998926),
        new(4, Channel.X, Ringing1: 0.9677937080626833, Ringing4: 0.9981766977854967),
        new(4, Channel.Y, Ssim4: 34.77906344483772, Ringing4: 44.835625328877896),
        new(4, Channel.B, Ssim1: 95.1080498811086, Ringing1: 0.9863978034400682, Ringing4: 171.2667255897307,
            Blur1: 0.9834382792465353, Blur4: 0.9807858872435379),
    ];

    /// <summary>Rounded to hundredths, which also hides the last bit of the platform's <see cref="Math.Pow"/>.</summary>
    public static double ToScore(double weightedErrors)
    {
        var s = weightedErrors * 0.9562382616834844;
        var t = (2.326765642916932 * s) - (0.020884521182843837 * s * s) + (6.248496625763138e-5 * s * s * s);
        return t > 0 ? Math.Round(100 - (10 * Math.Pow(t, 0.6276336467831387)), 2) : 100;
    }
}
