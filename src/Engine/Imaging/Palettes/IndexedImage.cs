using System.Runtime.CompilerServices;
using NetVips;

namespace AssetPipeline.Engine.Imaging.Palettes;

/// <summary>A picture of at most 256 colours.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Indices">One byte a pixel.</param>
/// <param name="Colors">Red in the lowest byte and alpha in the highest; transparent colours first, then dark to light.</param>
internal sealed record IndexedImage(int Width, byte[] Indices, uint[] Colors)
{
    public int Height => Indices.Length / Width;

    public int BitDepth => Colors.Length switch { <= 2 => 1, <= 4 => 2, <= 16 => 4, _ => 8 };

    /// <summary>Null when the RGB or RGBA image has more than 256 colours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static IndexedImage? Exactly(Image image)
    {
        using var pixels = new PixelBuffer(image);
        var indices = GC.AllocateUninitializedArray<byte>(pixels.Width * pixels.Height);
        var seen = new Dictionary<uint, byte>();
        var (previous, index, next) = (-1L, (byte)0, 0);
        for (var y = 0; y < pixels.Height; y++)
        {
            var row = pixels.Row(y);
            for (var x = 0; x < row.Length; x += pixels.Bands)
            {
                var color = (uint)(row[x] | (row[x + 1] << 8) | (row[x + 2] << 16) | ((pixels.Bands == 4 ? row[x + 3] : 255) << 24));
                if (color != previous && !seen.TryGetValue(color, out index))
                {
                    if (seen.Count == 256)
                    {
                        return null;
                    }

                    seen[color] = index = (byte)seen.Count;
                }

                previous = color;
                indices[next++] = index;
            }
        }

        return Sorted(pixels.Width, indices, seen);
    }

    /// <summary>RGBA, or RGB when every colour is opaque.</summary>
    public Image ToPixels()
    {
        using var scope = new ImageScope();
        var bands = Colors[0] >> 24 == 255 ? 3 : 4;
        byte[] table = [.. Colors.SelectMany(color => Enumerable.Range(0, bands).Select(band => (byte)(color >> (8 * band))))];
        var lookup = Image.NewFromMemoryCopy<byte>(table, Colors.Length, 1, bands, Enums.BandFormat.Uchar).In(scope);
        return Image.NewFromMemoryCopy<byte>(Indices, Width, Height, 1, Enums.BandFormat.Uchar).In(scope)
            .Maplut(lookup).In(scope)
            .Copy(interpretation: Enums.Interpretation.Srgb);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static IndexedImage Sorted(int width, byte[] indices, Dictionary<uint, byte> seen)
    {
        var colors = seen.Keys.OrderBy(color => color >> 24).ThenBy(Brightness).ThenBy(color => color).ToArray();
        var moved = new byte[colors.Length];
        for (var place = 0; place < colors.Length; place++)
        {
            moved[seen[colors[place]]] = (byte)place;
        }

        foreach (ref var index in indices.AsSpan())
        {
            index = moved[index];
        }

        return new(width, indices, colors);
    }

    private static int Brightness(uint color) => (3 * (byte)color) + (6 * (byte)(color >> 8)) + (byte)(color >> 16);
}
