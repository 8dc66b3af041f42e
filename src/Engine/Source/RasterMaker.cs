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
        var pixels = decoded.Bands == 4 && decoded[3].In(scope).Min() == 255 ? decoded.ExtractBand(0, 3).In(scope) : decoded;
        var (applied, wanted) = (header.LoadsUpright ? header.Orientation : 1, request.Orientation ?? header.Orientation);
        if (applied != wanted)
        {
            pixels = Orientations.Apply(Orientations.Apply(pixels, frames, Orientations.Inverse(applied), scope), frames, wanted, scope);
        }

        // For an image that is in memory already, this only adds a reference.
        return new(pixels.CopyMemory(), animation, kept);
    }

    private static Image WithoutMetadata(Image image, ImageScope scope) =>
        image.Copy(interpretation: Enums.Interpretation.Srgb, xres: 1, yres: 1, xoffset: 0, yoffset: 0).In(scope)
            .Mutate(copy => Array.ForEach(copy.GetFields(), field => copy.Remove(field))).In(scope);
}
