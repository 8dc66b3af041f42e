using NetVips;

namespace AssetPipeline.Engine.Tests.Pipeline;

/// <summary>Pixels as plain RGBA numbers, for drawing sources and for checking results by hand.</summary>
internal sealed class Grid(int width, int height, Func<int, int, int[]> pixel)
{
    public static readonly int[] Red = [255, 0, 0, 255], Green = [0, 255, 0, 255], Blue = [0, 0, 255, 255];
    public static readonly int[] White = [255, 255, 255, 255], Black = [0, 0, 0, 255], Clear = [0, 0, 0, 0];

    public int Width => width;

    public int Height => height;

    public (int, int) Size => (width, height);

    public int[] this[int x, int y] => pixel(x, y) is var value && value.Length == 3 ? [.. value, 255] : value;

    public static Grid Of(int width, int height, params int[] color) => new(width, height, (_, _) => color);

    /// <summary>Every pixel tells where it came from.</summary>
    public static Grid Coordinates(int width, int height) => new(width, height, (x, y) => [x, y, 7]);

    public static Grid Photo(int width, int height, int seed = 0) => new(width, height, (x, y) => Encode.Pictures.PhotoPixel(x + 97 * seed, y));

    public static Grid Decode(byte[] file, string options = "")
    {
        using var loaded = Image.NewFromBuffer(file, options);
        using var image = loaded.Colourspace(Enums.Interpretation.Srgb);
        var (bytes, bands, width) = (image.WriteToMemory<byte>(), image.Bands, image.Width);
        return new(width, image.Height, (x, y) => [.. bytes.AsSpan((y * width + x) * bands, bands).ToArray()]);
    }

    public static void AssertNear(int[] expected, int[] actual, int tolerance = 1) => Assert.True(
        expected.Zip(actual).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance),
        $"Expected {string.Join(',', expected)} within {tolerance}, and got {string.Join(',', actual)}.");

    public IEnumerable<(int X, int Y)> Where(Func<int[], bool> matches) =>
        from y in Enumerable.Range(0, height) from x in Enumerable.Range(0, width) where matches(this[x, y]) select (x, y);

    public (int Left, int Top, int Right, int Bottom) Bounds(Func<int[], bool> matches)
    {
        var found = Where(matches).ToList();
        return (found.Min(at => at.X), found.Min(at => at.Y), found.Max(at => at.X) + 1, found.Max(at => at.Y) + 1);
    }

    public Image ToImage()
    {
        var bands = pixel(0, 0).Length;
        var bytes = Where(_ => true).SelectMany(at => this[at.X, at.Y].Take(bands)).Select(value => (byte)value).ToArray();
        using var image = Image.NewFromMemoryCopy(bytes, width, height, bands, Enums.BandFormat.Uchar);
        return image.Copy(interpretation: Enums.Interpretation.Srgb);
    }

    public byte[] Save(string suffix = ".png", int orientation = 1, int? frameHeight = null)
    {
        using var image = ToImage();
        using var tagged = image.Mutate(tags =>
        {
            tags.Set(GValue.GIntType, "orientation", orientation);
            tags.Set(GValue.GIntType, "page-height", frameHeight ?? height);
        });
        return tagged.WriteToBuffer(suffix);
    }
}
