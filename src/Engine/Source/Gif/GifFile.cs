namespace AssetPipeline.Engine.Source.Gif;

/// <param name="Right">The column after its last.</param>
/// <param name="Bottom">The row after its last.</param>
/// <param name="Pixels">How many its data must hold.</param>
/// <param name="Delay">In milliseconds.</param>
/// <param name="IsInterlaced">Whether its rows are stored in four passes.</param>
/// <param name="DataOffset">Where its LZW data begins, with the code size.</param>
internal readonly record struct GifFrame(int Right, int Bottom, long Pixels, int Delay, bool IsInterlaced, int DataOffset);

/// <summary>The blocks of a GIF file.</summary>
internal sealed class GifFile
{
    public GifFile(byte[] file)
    {
        BitDepth = (file.U8(10) & 7) + 1;
        var at = FirstBlock = End = 13 + PaletteSize(file[10]);
        // Browsers take any other byte, or none, for the trailer.
        for (var delay = 0; at < file.Length && file[at] is 0x21 or 0x2C;)
        {
            if (file[at] == 0x2C)
            {
                var (width, height, flags) = (file.U16Le(at + 5), file.U16Le(at + 7), file.U8(at + 9));
                var data = at + 10 + PaletteSize(flags);
                Frames.Add(new(file.U16Le(at + 1) + width, file.U16Le(at + 3) + height, (long)width * height, delay, (flags & 64) != 0, data));
                (at, delay) = (End = SkipBlocks(file, data + 1), 0);
                continue;
            }

            if (file.U8(at + 1) == 0xF9)
            {
                HasAlpha |= (file.U8(at + 3) & 1) != 0;
                delay = 10 * file.U16Le(at + 4);
            }
            else if (file.HasAt(at + 3, "NETSCAPE2.0\u0003\u0001"u8) || file.HasAt(at + 3, "ANIMEXTS1.0\u0003\u0001"u8))
            {
                // The file counts repeats, which come after the first play.
                Plays = file.U16Le(at + 16) is > 0 and var repeats ? repeats + 1 : 0;
            }

            at = SkipBlocks(file, at + 2);
        }

        if (Frames.Count == 0)
        {
            throw at >= file.Length ? new EndOfStreamException() : new InvalidDataException("it holds no picture");
        }

        (Width, Height) = (Math.Max(file.U16Le(6), Frames[0].Right), Math.Max(file.U16Le(8), Frames[0].Bottom));
    }

    public int Width { get; }

    public int Height { get; }

    public int BitDepth { get; }

    public bool HasAlpha { get; }

    public int Plays { get; } = 1;

    public List<GifFrame> Frames { get; } = [];

    public int FirstBlock { get; }

    /// <summary>The offset after the last frame.</summary>
    public int End { get; }

    private static int PaletteSize(int flags) => flags >= 128 ? 6 << (flags & 7) : 0;

    private static int SkipBlocks(byte[] file, int at)
    {
        while (file.U8(at) > 0)
        {
            at += file[at] + 1;
        }

        return at + 1;
    }
}
