using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Palettes;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>
/// Writes a PNG with exactly the given palette. libvips always makes its own, so it is handed the packed indices as a grey
/// picture, whose rows are stored the same way, and the header is then changed.
/// </summary>
internal static class IndexedPng
{
    public static byte[] Save(IndexedImage image, byte[]? profile, int compression, Enums.ForeignPngFilter filter)
    {
        using var scope = new ImageScope();
        var grey = Rows(image.Indices, image.Width, image.BitDepth, scope)
            .PngsaveBuffer(compression: compression, filter: filter, keep: Enums.ForeignKeep.None);
        PngChunk[] color = profile is null ? [] : [PngProfile.Of(profile).ToChunk()];
        return PngFile.Write([HeaderOf(image).ToChunk(), .. color, .. TablesOf(image), .. PngFile.Read(grey).Chunks.Skip(1)]);
    }

    public static PngHeader HeaderOf(IndexedImage image) => new(image.Width, image.Height, image.BitDepth, PngColorType.Palette);

    public static List<PngChunk> TablesOf(IndexedImage image)
    {
        byte[] colors = [.. image.Colors.SelectMany(color => new[] { (byte)color, (byte)(color >> 8), (byte)(color >> 16) })];
        byte[] alphas = [.. image.Colors.Select(color => (byte)(color >> 24)).TakeWhile(alpha => alpha < 255)];
        return alphas.Length == 0 ? [PngChunk.Create("PLTE", colors)] : [PngChunk.Create("PLTE", colors), PngChunk.Create("tRNS", alphas)];
    }

    /// <summary>An 8-bit grey picture whose rows are the indices, packed to <paramref name="depth"/> bits each.</summary>
    public static Image Rows(byte[] indices, int width, int depth, ImageScope scope)
    {
        var (rowLength, height) = (((width * depth) + 7) / 8, indices.Length / width);
        var packed = depth == 8 ? indices : new byte[rowLength * height];
        for (int y = 0, next = 0; depth < 8 && y < height; y++)
        {
            for (var bit = 0; bit < width * depth; bit += depth)
            {
                packed[(y * rowLength) + (bit / 8)] |= (byte)(indices[next++] << (8 - depth - (bit % 8)));
            }
        }

        return Image.NewFromMemoryCopy<byte>(packed, rowLength, height, 1, Enums.BandFormat.Uchar).In(scope)
            .Copy(interpretation: Enums.Interpretation.Bw, xres: EncodeSubject.PixelsPerMillimetre, yres: EncodeSubject.PixelsPerMillimetre)
            .In(scope);
    }
}
