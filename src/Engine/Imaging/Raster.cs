using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// The pixels that pass between stages: 8-bit RGB or RGBA with straight alpha, upright, held in memory, with no
/// libvips metadata attached. An animation's frames are stacked from top to bottom.
/// </summary>
/// <param name="Pixels">Owned by the raster.</param>
/// <param name="Animation">Null for a still.</param>
/// <param name="Profile">The RGB ICC profile of the pixels; null means sRGB.</param>
internal sealed record Raster(Image Pixels, Animation? Animation = null, byte[]? Profile = null) : IDisposable
{
    public int FrameCount => Animation?.Delays.Count ?? 1;

    public int Width => Pixels.Width;

    public int Height => Pixels.Height / FrameCount;

    public bool HasAlpha => Pixels.Bands == 4;

    public void Dispose() => Pixels.Dispose();
}

/// <param name="Delays">Milliseconds for each frame.</param>
/// <param name="Plays">How often it plays in all; 0 is forever.</param>
internal sealed record Animation(IReadOnlyList<int> Delays, int Plays);
