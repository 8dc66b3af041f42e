using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>An 8-bit image's pixels. A large one's are in native memory, so that they are given back at once.</summary>
internal sealed unsafe class PixelBuffer : IDisposable
{
    private readonly byte[]? _managed;
    private readonly nint _native;

    public PixelBuffer(Image image)
    {
        (Width, Height, Bands) = (image.Width, image.Height, image.Bands);
        if (image.IsSmall())
        {
            _managed = image.ToArray();
        }
        else
        {
            _native = image.WriteToMemory(out _);
        }
    }

    private PixelBuffer(byte[] pixels, int width, int height, int bands) =>
        (_managed, Width, Height, Bands) = (pixels, width, height, bands);

    public int Width { get; }

    public int Height { get; }

    public int Bands { get; }

    /// <summary>Evenly spaced rows: about <paramref name="count"/> of them, or all where there are not twice as many.</summary>
    public static PixelBuffer SomeRowsOf(Image image, int count)
    {
        var step = Math.Max(1, image.Height / count);
        using var rows = step == 1 ? image.Copy() : image.Subsample(1, step);
        return new(rows);
    }

    public ReadOnlySpan<byte> Row(int y) => _managed is null
        ? new((byte*)_native + ((long)y * Width * Bands), Width * Bands)
        : _managed.AsSpan(y * Width * Bands, Width * Bands);

    /// <summary>A copy, mirrored at the right and at the bottom as often as it takes to fill a size that is no smaller.</summary>
    public PixelBuffer MirroredTo(int width, int height)
    {
        var rowLength = width * Bands;
        var mirrored = new byte[rowLength * height];
        for (var y = 0; y < height; y++)
        {
            var source = Row(Reflect(y, Height));
            var row = mirrored.AsSpan(y * rowLength, rowLength);
            source.CopyTo(row);
            for (var x = Width; x < width; x++)
            {
                source.Slice(Reflect(x, Width) * Bands, Bands).CopyTo(row[(x * Bands)..]);
            }
        }

        return new(mirrored, width, height, Bands);

        static int Reflect(int place, int length) => place / length % 2 == 0 ? place % length : length - 1 - (place % length);
    }

    public void Dispose() => NetVips.NetVips.Free(_native);
}
