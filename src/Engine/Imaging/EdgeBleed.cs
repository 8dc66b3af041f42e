using System.Numerics;
using System.Runtime.CompilerServices;
using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>
/// Paints fully transparent pixels with the visible colours nearest to them. A lossy encoder smears colour across the edge of a
/// cut-out, so whatever lies under the transparency (usually black) would show as a halo, and the hard edge would cost bytes.
/// </summary>
internal static class EdgeBleed
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Image Apply(Image rgba)
    {
        var (width, height) = (rgba.Width, rgba.Height);
        var pixels = rgba.ToArray();

        // Each cell of 4x4 pixels sums its colours weighted by alpha, with the weight in W.
        int columns = (width + 3) / 4, rows = (height + 3) / 4;
        var cells = new Vector4[columns * rows];
        for (int y = 0, at = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++, at += 4)
            {
                cells[(y / 4 * columns) + (x / 4)] += new Vector4(pixels[at], pixels[at + 1], pixels[at + 2], 1) * pixels[at + 3];
            }
        }

        FillEmpty(cells, columns, rows);
        for (int y = 0, at = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++, at += 4)
            {
                if (pixels[at + 3] == 0 && cells[(y / 4 * columns) + (x / 4)] is { W: > 0 } cell)
                {
                    var color = (cell / cell.W) + new Vector4(0.5f);
                    (pixels[at], pixels[at + 1], pixels[at + 2]) = ((byte)color.X, (byte)color.Y, (byte)color.Z);
                }
            }
        }

        return Image.NewFromMemoryCopy<byte>(pixels, width, height, 4, Enums.BandFormat.Uchar);
    }

    // An empty cell takes the colour of the cell twice its size that holds it. Such squares line up with the encoders' blocks.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillEmpty(Vector4[] cells, int columns, int rows)
    {
        if (cells.Length == 1)
        {
            return;
        }

        var coarseColumns = (columns + 1) / 2;
        var coarse = new Vector4[coarseColumns * ((rows + 1) / 2)];
        for (var index = 0; index < cells.Length; index++)
        {
            coarse[Parent(index)] += cells[index];
        }

        FillEmpty(coarse, coarseColumns, (rows + 1) / 2);
        for (var index = 0; index < cells.Length; index++)
        {
            cells[index] = cells[index].W > 0 ? cells[index] : coarse[Parent(index)];
        }

        int Parent(int index) => (index / columns / 2 * coarseColumns) + (index % columns / 2);
    }
}
