using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>Receives row <paramref name="y"/> of the plane with that index in <see cref="Weights.Planes"/>.</summary>
internal unsafe delegate void PlaneRowSink(int plane, int y, float* row);

/// <summary>Streams an image through every scale, holding two rows of each.</summary>
internal sealed unsafe class ScalePyramid : IDisposable
{
    private readonly int _width;
    private readonly int _height;
    private readonly int[] _planes;
    private readonly bool _needsB;
    private readonly FloatRows _linear;
    private readonly FloatRows _xyb;
    private readonly ScalePyramid? _smaller;

    private ScalePyramid(int width, int height, int scale)
    {
        (_width, _height) = (width, height);
        _planes = [.. Enumerable.Range(0, Weights.Planes.Length).Where(plane => Weights.Planes[plane].Scale == scale)];
        _needsB = _planes.Any(plane => Weights.Planes[plane].Channel == Channel.B);
        _linear = new(width, 6);
        _xyb = new(width, 3);
        _smaller = scale + 1 < Weights.Scales ? new(SideAt(width, 1), SideAt(height, 1), scale + 1) : null;
    }

    public static int SideAt(int side, int scale) => (side + (1 << scale) - 1) >> scale;

    public static void Stream(PixelBuffer pixels, LinearLight light, PlaneRowSink sink)
    {
        using var top = new ScalePyramid(pixels.Width, pixels.Height, 0);
        for (var y = 0; y < pixels.Height; y++)
        {
            light.Convert(pixels.Row(y), pixels.Bands, top.Linear(y, 0), top.Linear(y, 1), top.Linear(y, 2));
            top.Emit(y, sink);
        }
    }

    public void Dispose()
    {
        _linear.Dispose();
        _xyb.Dispose();
        _smaller?.Dispose();
    }

    private float* Linear(int y, int band) => _linear[((y & 1) * 3) + band];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Emit(int y, PlaneRowSink sink)
    {
        Xyb.Convert(Linear(y, 0), Linear(y, 1), Linear(y, 2), _width, _xyb, _needsB);
        foreach (var plane in _planes)
        {
            sink(plane, y, _xyb[(int)Weights.Planes[plane].Channel]);
        }

        if (_smaller is not null && ((y & 1) == 1 || y == _height - 1))
        {
            for (var band = 0; band < 3; band++)
            {
                Halve(Linear(y & ~1, band), Linear(y, band), _smaller.Linear(y / 2, band), _width);
            }

            _smaller.Emit(y / 2, sink);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Halve(float* upper, float* lower, float* half, int width)
    {
        upper[width] = upper[width - 1];
        lower[width] = lower[width - 1];
        for (var end = upper + width; upper < end; upper += 2, lower += 2)
        {
            *half++ = (upper[0] + upper[1] + (lower[0] + lower[1])) * 0.25f;
        }
    }
}
