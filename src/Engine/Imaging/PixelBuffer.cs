using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>An 8-bit image's pixels in native memory, so that they are given back at once and not at the next collection.</summary>
internal sealed unsafe class PixelBuffer(Image image) : IDisposable
{
    private readonly nint _memory = image.WriteToMemory(out _);

    public int Width { get; } = image.Width;

    public int Height { get; } = image.Height;

    public int Bands { get; } = image.Bands;

    public ReadOnlySpan<byte> Row(int y) => new((byte*)_memory + ((long)y * Width * Bands), Width * Bands);

    public void Dispose() => NetVips.NetVips.Free(_memory);
}
