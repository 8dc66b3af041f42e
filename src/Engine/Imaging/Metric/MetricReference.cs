using NetVips;

namespace AssetPipeline.Engine.Imaging.Metric;

/// <summary>The reference's planes, worked out once for any number of comparisons. Safe to share between threads.</summary>
internal sealed unsafe class MetricReference : IDisposable
{
    /// <summary>The shortest side at which the metric is defined at all six scales. Smaller images are mirrored out to it.</summary>
    private const int MinimumSide = 113;

    private readonly int _width;
    private readonly int _height;
    private readonly (LinearLight Light, FloatRows[] Planes)[] _backdrops;

    /// <param name="image">8-bit RGB or RGBA.</param>
    /// <param name="withAlpha">Score on a dark and on a light backdrop, and keep the lower score.</param>
    public MetricReference(Image image, bool withAlpha)
    {
        (_width, _height) = (image.Width, image.Height);
        using var pixels = Read(image);
        _backdrops = [.. (withAlpha ? LinearLight.OnDarkAndLight : LinearLight.Opaque).Select(light => (light, Prepare(pixels, light)))];
    }

    public double Score(Image distorted) => Weights.ToScore(Error(distorted));

    /// <summary>The weighted sum of the errors, unrounded.</summary>
    public double Error(Image distorted)
    {
        if (distorted.Width != _width || distorted.Height != _height)
        {
            throw new ArgumentException("The two images differ in size.", nameof(distorted));
        }

        using var pixels = Read(distorted);
        return _backdrops.Max(backdrop => Compare(pixels, backdrop.Light, backdrop.Planes));
    }

    public void Dispose()
    {
        foreach (var plane in _backdrops.SelectMany(backdrop => backdrop.Planes))
        {
            plane.Dispose();
        }
    }

    private static PixelBuffer Read(Image image)
    {
        using var scope = new ImageScope();
        if (image.Bands < 3 || image.Format != Enums.BandFormat.Uchar)
        {
            image = image.Colourspace(Enums.Interpretation.Srgb).In(scope);
        }

        if (Math.Min(image.Width, image.Height) >= MinimumSide)
        {
            return new(image);
        }

        using var pixels = new PixelBuffer(image);
        return pixels.MirroredTo(Math.Max(pixels.Width, MinimumSide), Math.Max(pixels.Height, MinimumSide));
    }

    private static (int Width, int Height) SizeOf(PlaneWeights plane, PixelBuffer pixels) =>
        (ScalePyramid.SideAt(pixels.Width, plane.Scale), ScalePyramid.SideAt(pixels.Height, plane.Scale));

    private static FloatRows[] Prepare(PixelBuffer pixels, LinearLight light)
    {
        var sizes = Array.ConvertAll(Weights.Planes, plane => SizeOf(plane, pixels));
        var planes = Array.ConvertAll(sizes, size => new FloatRows(size.Width, size.Height));
        ScalePyramid.Stream(pixels, light, (plane, y, row) => NativeCopy(row, planes[plane][y], sizes[plane].Width));
        return planes;

        static void NativeCopy(float* from, float* to, int count) => new Span<float>(from, count).CopyTo(new Span<float>(to, count));
    }

    private static double Compare(PixelBuffer pixels, LinearLight light, FloatRows[] reference)
    {
        var comparisons = Weights.Planes
            .Select(plane => SizeOf(plane, pixels))
            .Select((size, plane) => new PlaneComparison(reference[plane], size.Width, size.Height))
            .ToArray();
        try
        {
            ScalePyramid.Stream(pixels, light, (plane, y, row) => comparisons[plane].Add(y, row));
            return comparisons.Select((comparison, plane) => comparison.WeightedError(Weights.Planes[plane])).Sum();
        }
        finally
        {
            Array.ForEach(comparisons, comparison => comparison.Dispose());
        }
    }
}
