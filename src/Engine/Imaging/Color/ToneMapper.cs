using NetVips;
using static NetVips.Enums;

namespace AssetPipeline.Engine.Imaging.Color;

/// <summary>
/// Fits HDR into 8-bit sRGB. Shadows and mid-tones keep their brightness; above them a shoulder bends the picture's brightest
/// value down to white. All three channels get one gain, so hues stay.
/// </summary>
internal static class ToneMapper
{
    private const double ReferenceWhiteNits = 203;
    private const double Knee = 0.5;

    public static Image ToSrgb(Image samples, HdrTransfer transfer, Primaries primaries, ImageScope scope)
    {
        // Read twice: for the peak, and for the result.
        var light = ToLinear(samples.CopyMemory().In(scope), transfer, scope);
        if (!primaries.IsCloseTo(Primaries.Srgb))
        {
            light = light.Recomb(Image.NewFromArray(primaries.ToSrgb()).In(scope)).In(scope);
        }

        var peak = light.Max();
        return (peak > 1 ? Compress(light, peak, scope) : light)
            .Copy(interpretation: Interpretation.Scrgb).In(scope).ScRGB2sRGB(depth: 16).In(scope).Linear([1 / 257.0], [0.5], uchar: true)
            .In(scope);
    }

    /// <summary>Reinhard's curve with a white point, applied to the part of the brightest channel that is above the knee.</summary>
    private static Image Compress(Image light, double peak, ImageScope scope)
    {
        var brightest = light[0].In(scope).Maxpair(light[1].In(scope)).In(scope).Maxpair(light[2].In(scope)).In(scope)
            .Clamp(min: Knee, max: peak).In(scope);
        var white = (peak - Knee) / (1 - Knee);
        var excess = brightest.Linear([1 / (1 - Knee)], [-Knee / (1 - Knee)]).In(scope);
        var mapped = excess.Multiply(excess.Linear([1 / (white * white)], [1]).In(scope)).In(scope)
            .Divide(excess.Linear([1], [1]).In(scope)).In(scope).Linear([1 - Knee], [Knee]).In(scope);
        return light.Multiply(mapped.Divide(brightest).In(scope)).In(scope);
    }

    /// <summary>Gives light on a scale where diffuse white is 1.</summary>
    private static Image ToLinear(Image samples, HdrTransfer transfer, ImageScope scope)
    {
        if (transfer == HdrTransfer.Linear)
        {
            return samples;
        }

        var table = new float[samples.Format == BandFormat.Uchar ? 256 : 65536];
        for (var i = 0; i < table.Length; i++)
        {
            var signal = i / (table.Length - 1.0);
            table[i] = (float)(transfer == HdrTransfer.Pq ? PqNits(signal) / ReferenceWhiteNits : HlgSceneLight(signal));
        }

        var light = samples.Maplut(Image.NewFromMemoryCopy<float>(table, table.Length, 1, 1, BandFormat.Float).In(scope)).In(scope);
        if (transfer == HdrTransfer.Pq)
        {
            return light;
        }

        // BT.2100's rendering of scene light on its nominal display of 1,000 nits.
        var luminance = light.Recomb(Image.NewFromArray(new[,] { { 0.2627, 0.6780, 0.0593 } }).In(scope)).In(scope);
        return light.Multiply(luminance.Pow(0.2).In(scope)).In(scope).Linear([1000 / ReferenceWhiteNits], [0]).In(scope);
    }

    private static double PqNits(double signal)
    {
        var power = Math.Pow(signal, 1 / 78.84375);
        return 10_000 * Math.Pow(Math.Max(power - 0.8359375, 0) / (18.8515625 - (18.6875 * power)), 1 / 0.1593017578125);
    }

    private static double HlgSceneLight(double signal) =>
        signal <= 0.5 ? signal * signal / 3 : (Math.Exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
}
