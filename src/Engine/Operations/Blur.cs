using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Options;
using NetVips;

namespace AssetPipeline.Engine.Operations;

internal sealed class Blur() : Operation("blur", "A Gaussian blur; without sigma, a fast 3x3 average.", Sigma)
{
    private static readonly Option<double?> Sigma = new("sigma", Numbers.Decimal(0.3, 1000, "px").OrNone(), "None");

    public override Canvas Apply(Canvas canvas, OptionValues arguments)
    {
        var box = Image.NewFromArray(new double[,] { { 1, 1, 1 }, { 1, 1, 1 }, { 1, 1, 1 } }, 9).In(canvas.Scope);
        return canvas.Map(frame => frame.Premultiplied(canvas.Scope, image => arguments.Get(Sigma) is { } sigma
            ? Gaussian(image, sigma)
            : image.Conv(box, Enums.Precision.Float)).ToBytes(canvas.Scope));
    }

    // libvips cuts the curve off at a fifth of its height by default, which blurs visibly less than sigma says.
    public static Image Gaussian(Image image, double sigma) => image.Gaussblur(sigma, minAmpl: 0.01, Enums.Precision.Float);
}
