using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;
using Kernel = AssetPipeline.Engine.Settings.Kernel;

namespace AssetPipeline.Engine.Render;

/// <summary>Scales one frame to an exact size.</summary>
internal static class Resampler
{
    /// <summary>With a triangle's own spread, this makes a Gaussian of half an output pixel. libvips has no such kernel.</summary>
    private const double GaussianExtraSigma = 0.29;

    public static Image Scale(
        Image frame, Size size, ImageScope scope, Kernel kernel = Kernel.Lanczos3, (double In, double Out)? gamma = null)
    {
        if (frame.Width == size.Width && frame.Height == size.Height && gamma?.In == gamma?.Out)
        {
            return frame;
        }

        var linear = gamma is null ? frame : Power(frame, gamma.Value.In, scope);
        var scaled = linear.Premultiplied(scope, image => Resample(image, size, kernel, scope));
        return (gamma is null ? scaled : Power(scaled, 1 / gamma.Value.Out, scope)).ToBytes(scope);
    }

    private static Image Resample(Image image, Size size, Kernel kernel, ImageScope scope)
    {
        var (x, y) = ((double)size.Width / image.Width, (double)size.Height / image.Height);
        if (kernel == Kernel.Gaussian)
        {
            image = image.Gaussblur(GaussianExtraSigma / Math.Min(1, Math.Max(x, y)), 0.01, Enums.Precision.Float).In(scope);
        }

        if (x <= 1 && y <= 1)
        {
            return Shrink(image, size, kernel, scope);
        }

        var shrunk = new Size(Math.Min(size.Width, image.Width), Math.Min(size.Height, image.Height));
        var needsShrinking = (x < 1 || y < 1) && kernel != Kernel.Nearest;
        return Enlarge(needsShrinking ? Shrink(image, shrunk, kernel, scope).In(scope) : image, size, kernel);
    }

    private static Image Shrink(Image image, Size size, Kernel kernel, ImageScope scope)
    {
        var (x, y) = ((double)size.Width / image.Width, (double)size.Height / image.Height);
        var scaled = image.Resize(x, vscale: y, kernel: kernel switch
        {
            Kernel.Nearest => Enums.Kernel.Nearest,
            Kernel.Triangle or Kernel.Gaussian => Enums.Kernel.Linear,
            Kernel.CatmullRom => Enums.Kernel.Cubic,
            Kernel.Mitchell => Enums.Kernel.Mitchell,
            Kernel.Lanczos2 => Enums.Kernel.Lanczos2,
            _ => Enums.Kernel.Lanczos3,
        });

        // Nearest-neighbour scaling can round a side the other way.
        return scaled.Width == size.Width && scaled.Height == size.Height
            ? scaled
            : scaled.In(scope).Embed(0, 0, size.Width, size.Height, Enums.Extend.Copy);
    }

    /// <summary>libvips's own resize puts an enlarged picture half an output pixel too far right and down, before version 8.19.</summary>
    private static Image Enlarge(Image image, Size size, Kernel kernel)
    {
        using var interpolator = Interpolate.NewFromName(kernel switch
        {
            Kernel.Nearest => "nearest",
            Kernel.Triangle or Kernel.Gaussian => "bilinear",
            _ => "bicubic",
        });

        // Each output pixel is sampled at its centre. Interpolators count from a source pixel's centre, but nearest counts from its
        // corner, and is nudged so that rounding does not decide a sample that falls between two pixels.
        const double OutputCentre = -0.5;
        var inputOrigin = kernel == Kernel.Nearest ? -1e-6 : 0.5;
        return image.Affine(
            [(double)size.Width / image.Width, 0, 0, (double)size.Height / image.Height], interpolator,
            oarea: [0, 0, size.Width, size.Height], odx: OutputCentre, ody: OutputCentre, idx: inputOrigin, idy: inputOrigin,
            premultiplied: true, extend: Enums.Extend.Copy);
    }

    private static Image Power(Image frame, double exponent, ImageScope scope)
    {
        var unit = frame.Linear([1 / 255.0], [0]).In(scope).Clamp(0, 1).In(scope);
        return unit.Pow(frame.Bands == 4 ? [exponent, exponent, exponent, 1] : [exponent]).In(scope).Linear([255], [0]).In(scope);
    }
}
