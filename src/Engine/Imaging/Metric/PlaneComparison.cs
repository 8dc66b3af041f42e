using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>
/// Compares one plane of the distorted image (q) with the reference's (p), a row at a time. Errors are summed down each column
/// and the columns are added in order at the end, so the result does not depend on the vector width.
/// </summary>
internal sealed unsafe class PlaneComparison(FloatRows reference, int width, int height) : IDisposable
{
    private const int Radius = 4;
    private const int Taps = (2 * Radius) + 1;

    // The four quantities that are blurred. The variance of p - q stands in for the covariance, and loses less to rounding.
    private const int P = 0, Q = 1, Squares = 2, SquaredDifference = 3, Quantities = 4;

    private readonly FloatRows _window = new(width, Taps * Quantities);
    private readonly FloatRows _blurredDown = new(width, Quantities);
    private readonly FloatRows _sums = new(width, 6);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int y, float* distorted)
    {
        float* source = reference[y], outP = Window(y, P), outQ = Window(y, Q);
        float* squares = Window(y, Squares), difference = Window(y, SquaredDifference);
        for (var x = 0; x < width; x += Vector<float>.Count)
        {
            Vector<float> p = Vector.Load(source + x), q = Vector.Load(distorted + x);
            p.Store(outP + x);
            q.Store(outQ + x);
            ((p * p) + (q * q)).Store(squares + x);
            ((p - q) * (p - q)).Store(difference + x);
        }

        Compare(y - Radius);
    }

    /// <summary>Call once, after the last row.</summary>
    public double WeightedError(PlaneWeights weights)
    {
        for (var y = height; y < height + Radius; y++)
        {
            for (var quantity = 0; quantity < Quantities; quantity++)
            {
                new Span<float>(Window(y, quantity), width).Clear();
            }

            Compare(y - Radius);
        }

        return (weights.Ssim1 * Mean(0)) + (weights.Ssim4 * Math.Sqrt(Math.Sqrt(Mean(1))))
            + (weights.Ringing1 * Mean(2)) + (weights.Ringing4 * Math.Sqrt(Math.Sqrt(Mean(3))))
            + (weights.Blur1 * Mean(4)) + (weights.Blur4 * Math.Sqrt(Math.Sqrt(Mean(5))));
    }

    public void Dispose()
    {
        _window.Dispose();
        _blurredDown.Dispose();
        _sums.Dispose();
    }

    private float* Window(int y, int quantity) => _window[((y + Taps) % Taps * Quantities) + quantity];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(int y)
    {
        if (y < 0)
        {
            return;
        }

        for (var quantity = 0; quantity < Quantities; quantity++)
        {
            BlurDown(y, quantity);
        }

        float* p = Window(y, P), q = Window(y, Q), downP = _blurredDown[P], downQ = _blurredDown[Q];
        float* downSquares = _blurredDown[Squares], downDifference = _blurredDown[SquaredDifference];
        float* sums = _sums[0];
        var stride = _sums[1] - sums;
        var one = Vector<float>.One;
        for (var x = 0; x < width; x += Vector<float>.Count)
        {
            Vector<float> meanP = BlurAcross(downP + x), meanQ = BlurAcross(downQ + x);
            var shift = (meanP - meanQ) * (meanP - meanQ);
            var variances = BlurAcross(downSquares + x) - (meanP * meanP) - (meanQ * meanQ) + new Vector<float>(0.0009f);
            var structure = one - ((BlurAcross(downDifference + x) - shift) / variances);
            var edge = ((one + Vector.Abs(Vector.Load(q + x) - meanQ)) / (one + Vector.Abs(Vector.Load(p + x) - meanP))) - one;
            Accumulate(one - ((one - shift) * structure), sums + x, stride);
            Accumulate(edge, sums + (2 * stride) + x, stride);
            Accumulate(-edge, sums + (4 * stride) + x, stride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BlurDown(int y, int quantity)
    {
        float* up4 = Window(y - 4, quantity), up3 = Window(y - 3, quantity), up2 = Window(y - 2, quantity), up1 = Window(y - 1, quantity);
        float* down4 = Window(y + 4, quantity), down3 = Window(y + 3, quantity), down2 = Window(y + 2, quantity);
        float* down1 = Window(y + 1, quantity), centre = Window(y, quantity), blurred = _blurredDown[quantity];
        for (nint x = 0, end = width; x < end; x += Vector<float>.Count)
        {
            Blur(Vector.Load(centre + x), Pair(up1 + x, down1 + x), Pair(up2 + x, down2 + x), Pair(up3 + x, down3 + x),
                Pair(up4 + x, down4 + x))
                .Store(blurred + x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> BlurAcross(float* at) =>
        Blur(Vector.Load(at), Pair(at - 1, at + 1), Pair(at - 2, at + 2), Pair(at - 3, at + 3), Pair(at - 4, at + 4));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Pair(float* first, float* second) => Vector.Load(first) + Vector.Load(second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Blur(Vector<float> centre, Vector<float> at1, Vector<float> at2, Vector<float> at3, Vector<float> at4) =>
        (centre * 0.264621105f) + (at1 * 0.212928592f) + ((at2 * 0.109335373f) + ((at3 * 0.036011115f) + (at4 * 0.009414368f)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(Vector<float> signedError, float* sum, long strideToFourthPowers)
    {
        var error = signedError & Vector.AsVectorSingle(Vector.GreaterThan(signedError, Vector<float>.Zero));
        var square = error * error;
        (Vector.Load(sum) + error).Store(sum);
        (Vector.Load(sum + strideToFourthPowers) + (square * square)).Store(sum + strideToFourthPowers);
    }

    private double Mean(int sum)
    {
        var total = 0.0;
        foreach (var column in new ReadOnlySpan<float>(_sums[sum], width))
        {
            total += column;
        }

        return total / ((double)width * height);
    }
}
