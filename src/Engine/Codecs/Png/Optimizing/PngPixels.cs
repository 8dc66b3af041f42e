using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>
/// Unfiltered rows, not interlaced. <paramref name="Tables"/> replaces the file's palette and transparency when not null.
/// </summary>
internal sealed record PngPixels(PngHeader Header, byte[] Rows, List<(string Type, byte[] Data)>? Tables = null)
{
    private const int MaxLength = 1 << 29;

    private static readonly (int X, int Y, int Right, int Down)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    public static PngPixels Decode(PngHeader header, byte[] compressed)
    {
        if (header.Width == 0 || header.Height == 0 || ((header.Width * header.PixelBits / 8.0) + 2) * header.Height > MaxLength)
        {
            throw new InvalidDataException("it is empty or too large");
        }

        var passes = (header.IsInterlaced ? Adam7 : [(0, 0, 1, 1)]).Select(pass => (pass, Header: header with
        {
            Width = (header.Width - pass.X + pass.Right - 1) / pass.Right,
            Height = (header.Height - pass.Y + pass.Down - 1) / pass.Down,
        })).Where(pass => pass.Header.Width > 0).ToList();
        var length = (int)passes.Sum(pass => (pass.Header.RowLength + 1) * pass.Header.Height);
        if (Zlib.Inflate(compressed, length) is not { } data || data.Length != length)
        {
            throw new InvalidDataException("its picture data is damaged");
        }

        var pixels = Empty(header with { IsInterlaced = false });
        var position = 0;
        foreach (var (pass, part) in passes)
        {
            Span<byte> above = new byte[part.RowLength];
            for (var y = 0; y < part.Height; y++, position += part.RowLength + 1)
            {
                var row = data.AsSpan(position + 1, part.RowLength);
                PngFilters.Undo(data[position], row, above, header.FilterStep);
                Spread(row, pixels.Row(pass.Y + (y * pass.Down)), part, pass.X, pass.Right);
                above = row;
            }
        }

        return pixels;
    }

    public static PngPixels Empty(PngHeader header) => new(header, new byte[header.RowLength * header.Height]);

    /// <summary>A sample of at most 8 bits.</summary>
    public static int Get(ReadOnlySpan<byte> row, long index, int bits) =>
        (row[(int)((index * bits) >> 3)] >> (8 - bits - (int)((index * bits) & 7))) & ((1 << bits) - 1);

    public static void Set(Span<byte> row, long index, int bits, int value) =>
        row[(int)((index * bits) >> 3)] |= (byte)(value << (8 - bits - (int)((index * bits) & 7)));

    public Span<byte> Row(int y) => Rows.AsSpan(y * Header.RowLength, Header.RowLength);

    private static void Spread(ReadOnlySpan<byte> source, Span<byte> target, PngHeader part, int first, int step)
    {
        if (step == 1)
        {
            source.CopyTo(target);
            return;
        }

        var (bits, size) = (part.PixelBits, part.FilterStep);
        for (var x = 0; x < part.Width; x++)
        {
            if (bits < 8)
            {
                Set(target, first + ((long)x * step), bits, Get(source, x, bits));
            }
            else
            {
                source.Slice(x * size, size).CopyTo(target[((first + (x * step)) * size)..]);
            }
        }
    }
}
