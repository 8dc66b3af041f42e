using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>
/// Linear RGB to the metric's three planes. Like the rest of the metric it uses only operations that IEEE 754 defines exactly
/// (no fused multiply-add, no reciprocal estimate), so every processor and vector width gives the same bits.
/// </summary>
internal static unsafe class Xyb
{
    private const float Bias = 0.0037930732552754493f;
    private const float RootOfBias = 0.15595420054924863f;

    /// <summary>Fills rows X and Y of <paramref name="planes"/>, and B on request.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convert(float* red, float* green, float* blue, int width, FloatRows planes, bool withB)
    {
        float* outX = planes[(int)Channel.X], outY = planes[(int)Channel.Y], outB = planes[(int)Channel.B];
        for (var x = 0; x < width; x += Vector<float>.Count)
        {
            Vector<float> r = Vector.Load(red + x), g = Vector.Load(green + x), b = Vector.Load(blue + x);
            var l = Compress((r * 0.30f) + (g * 0.622f) + (b * 0.078f));
            var m = Compress((r * 0.23f) + (g * 0.692f) + (b * 0.078f));
            var luma = (l + m) * 0.5f;
            (((l - m) * 7f) + new Vector<float>(0.42f)).Store(outX + x);
            (luma + new Vector<float>(0.01f)).Store(outY + x);
            if (withB)
            {
                var s = Compress((r * 0.243422689f) + (g * 0.204767444f) + (b * 0.551809867f));
                (s - luma + new Vector<float>(0.55f)).Store(outB + x);
            }
        }

        FloatRows.ClearTail(outX, width);
        FloatRows.ClearTail(outY, width);
        FloatRows.ClearTail(outB, width);
    }

    // A cube root: a third of the exponent is within 4%, and two of Halley's steps reach single precision.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Compress(Vector<float> light)
    {
        var value = light + new Vector<float>(Bias);
        var third = Vector.ConvertToInt32(Vector.ConvertToSingle(Vector.AsVectorInt32(value)) * (1f / 3));
        var root = Vector.AsVectorSingle(third + new Vector<int>(709_921_077));
        var cube = root * root * root;
        root *= (cube + value + value) / (cube + cube + value);
        cube = root * root * root;
        root += root * ((value - cube) / (cube + cube + value));
        return root - new Vector<float>(RootOfBias);
    }
}
