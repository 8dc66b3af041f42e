using AssetPipeline.Engine.Pixels;

namespace AssetPipeline.Engine.Encode.Search;

/// <summary>Tiles from all over a picture, packed into a small one that an encoder treats much like the whole.</summary>
internal static class Mosaic
{
    public static Raster? Of(Raster raster) =>
        raster.FrameCount > 1 ? new(raster.Pixels.Crop(0, raster.FrameCount / 2 * raster.Height, raster.Width, raster.Height)) : null;
}
