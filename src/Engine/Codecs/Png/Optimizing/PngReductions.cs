namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>Smaller colour types that hold the same pixels. Sixteen bits stay sixteen.</summary>
internal static class PngReductions
{
    private const int MaxPixels = 1 << 26;

    public static List<PngPixels> Of(PngPixels source, List<PngChunk> chunks)
    {
        var header = source.Header;
        var (palette, alphas) = (chunks.Find(chunk => chunk.Type == "PLTE"), chunks.Find(chunk => chunk.Type == "tRNS"));
        if (header.Depth > 8 || header.Width * header.Height > MaxPixels
            || (alphas.Type is not null && (header.Color != PngColorType.Palette || !alphas.IsIntact)))
        {
            return [];
        }

        var colors = ToRgba(source, palette.Data.Span, alphas.Data.Span);
        var (isOpaque, isGrey, distinct, previous) = (true, true, new HashSet<uint>(), ~colors[0]);
        foreach (var color in colors)
        {
            isOpaque &= color >= 0xFF000000;
            isGrey &= (color & 0xFFFFFF) == (color & 0xFF) * 0x010101;
            _ = color != previous && distinct.Count <= 256 && distinct.Add(previous = color);
        }

        // A profile is for grey or for colour, and the pixels must stay on its side.
        var wasGrey = header.Color is PngColorType.Grey or PngColorType.GreyAlpha;
        var hasProfile = chunks.Exists(chunk => chunk.Type is "iCCP" or "cICP");
        var plain = isGrey && (wasGrey || !hasProfile)
            ? (isOpaque ? PngColorType.Grey : PngColorType.GreyAlpha)
            : (isOpaque ? PngColorType.Rgb : PngColorType.Rgba);
        List<PngPixels> reductions = [];
        if (plain != header.Color)
        {
            reductions.Add(Plain(header with { Color = plain, Depth = 8 }, colors));
        }

        if (distinct.Count <= 256 && !(wasGrey && hasProfile))
        {
            reductions.Add(Indexed(header, colors, distinct));
        }

        return reductions;
    }

    // Red is the low byte and alpha the high one.
    private static uint[] ToRgba(PngPixels source, ReadOnlySpan<byte> palette, ReadOnlySpan<byte> alphas)
    {
        static uint Pack(int red, int green, int blue, int alpha) => (uint)(red | (green << 8) | (blue << 16) | (alpha << 24));

        var (width, depth) = ((int)source.Header.Width, source.Header.Depth);
        var colors = new uint[width * source.Header.Height];
        for (var y = 0; y < source.Header.Height; y++)
        {
            var row = source.Row(y);
            for (var x = 0; x < width; x++)
            {
                colors[(y * width) + x] = source.Header.Color switch
                {
                    PngColorType.Rgba => Pack(row[4 * x], row[(4 * x) + 1], row[(4 * x) + 2], row[(4 * x) + 3]),
                    PngColorType.Rgb => Pack(row[3 * x], row[(3 * x) + 1], row[(3 * x) + 2], 255),
                    PngColorType.GreyAlpha => Pack(row[2 * x], row[2 * x], row[2 * x], row[(2 * x) + 1]),
                    PngColorType.Grey => 0xFF000000 | (uint)(PngPixels.Get(row, x, depth) * 255 / ((1 << depth) - 1) * 0x010101),
                    _ => PngPixels.Get(row, x, depth) is var i && (3 * i) + 3 <= palette.Length && 3 * alphas.Length <= palette.Length
                        ? Pack(palette[3 * i], palette[(3 * i) + 1], palette[(3 * i) + 2], i < alphas.Length ? alphas[i] : 255)
                        : throw new InvalidDataException("its palette is too short"),
                };
            }
        }

        return colors;
    }

    private static PngPixels Plain(PngHeader header, uint[] colors)
    {
        int[] shifts =
            header.Color switch { PngColorType.Grey => [0], PngColorType.GreyAlpha => [0, 24], PngColorType.Rgb => [0, 8, 16], _ => [0, 8, 16, 24] };
        var (rows, position) = (new byte[colors.Length * shifts.Length], 0);
        foreach (var color in colors)
        {
            foreach (var shift in shifts)
            {
                rows[position++] = (byte)(color >> shift);
            }
        }

        return new(header, rows, []);
    }

    // Translucent entries first, which keeps tRNS short; then by brightness, which helps the filters.
    private static PngPixels Indexed(PngHeader header, uint[] colors, HashSet<uint> distinct)
    {
        var palette = distinct.OrderBy(c => (c >> 24, (3 * (c & 255)) + (6 * ((c >> 8) & 255)) + ((c >> 16) & 255), c)).ToList();
        var indexes = palette.Select((color, index) => (color, index)).ToDictionary();
        var depth = palette.Count switch { <= 2 => 1, <= 4 => 2, <= 16 => 4, _ => 8 };
        var pixels = PngPixels.Empty(header with { Color = PngColorType.Palette, Depth = depth });
        for (int y = 0, position = 0; y < header.Height; y++)
        {
            var row = pixels.Row(y);
            for (var x = 0; x < header.Width; x++)
            {
                PngPixels.Set(row, x, depth, indexes[colors[position++]]);
            }
        }

        (string Type, byte[] Data)[] tables =
        [
            ("PLTE", [.. palette.SelectMany(color => new[] { (byte)color, (byte)(color >> 8), (byte)(color >> 16) })]),
            ("tRNS", [.. palette.Select(color => (byte)(color >> 24)).TakeWhile(alpha => alpha < 255)]),
        ];
        return pixels with { Tables = [.. tables.Where(table => table.Data.Length > 0)] };
    }
}
