using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;
using NetVips;

namespace AssetPipeline.Engine.Source;

/// <summary>Turns the samples that a reader loaded into a <see cref="Raster"/>.</summary>
internal static class RasterMaker
{
    public static Raster Make(Image stored, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var animation = request.Frame is null ? header.Animation : null;
        var frames = animation?.Delays.Count ?? 1;
        var kept = request.KeepProfile && header.Color.HasOwnGamut ? header.Color.Profile : null;
        var converted = ColorConverter.ToRgb8(stored, kept is null ? header.Color : ColorEncoding.Srgb, scope);

        // Loaders give their rows once and in order, so whatever looks at the whole picture comes after this copy.
        var decoded = WithoutMetadata(converted, scope).CopyMemory().In(scope);
        var pixels = decoded.Bands == 4 && decoded.IsOpaque() ? decoded.ExtractBand(0, 3).In(scope) : decoded;
        pixels = header.PixelAspect == 1 ? pixels : WithSquarePixels(pixels, header, scope);
        var (applied, wanted) = (header.LoadsUpright ? header.Orientation : 1, request.Orientation ?? header.Orientation);
        if (applied != wanted)
        {
            pixels = Orientations.Apply(Orientations.Apply(pixels, frames, Orientations.Inverse(applied), scope), frames, wanted, scope);
        }

        // For an image that is in memory already, this only adds a reference.
        return new(pixels.CopyMemory(), animation, kept);
    }

    private static Image WithSquarePixels(Image image, SourceHeader header, ImageScope scope)
    {
        var (width, height) = header.SquarePixelSize;
        double[] scale = [(double)width / image.Width, 0, 0, (double)height / image.Height];

        // The offsets scale about the pixels' centres, where libvips would use their corners.
        return image.Affine(
            scale, oarea: [0, 0, (int)width, (int)height], idx: 0.5, idy: 0.5, odx: -0.5, ody: -0.5, extend: Enums.Extend.Copy).In(scope);
    }

    private static Image WithoutMetadata(Image image, ImageScope scope) =>
        image.Copy(interpretation: Enums.Interpretation.Srgb, xres: 1, yres: 1, xoffset: 0, yoffset: 0).In(scope)
            .Mutate(copy => Array.ForEach(copy.GetFields(), field => copy.Remove(field))).In(scope);
}
