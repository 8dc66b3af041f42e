using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>The blocks of a GIF file.</summary>
internal sealed class GifAnimation
{
    private const int Extension = 0x21, Picture = 0x2C, GraphicControl = 0xF9;

    public GifAnimation(byte[] file)
    {
        BitDepth = (file.U8(10) & 7) + 1;
        var shared = Palette(file, 13, file[10]);
        var (at, control) = (13 + shared.Length, new byte[4]);
        // Browsers take any other byte, or none, for the trailer.
        while (at < file.Length && file[at] is Extension or Picture)
        {
            if (file[at] == Picture)
            {
                var own = Palette(file, at + 10, file.U8(at + 9));
                var (data, disposal) = (at + 10 + own.Length, (control[0] >> 2) & 7);
                var end = SkipBlocks(file, data + 1);
                Frames.Add(new(
                    file.U16Le(at + 1), file.U16Le(at + 3), file.U16Le(at + 5), file.U16Le(at + 7), 10 * control.U16Le(1),
                    disposal switch { 2 => Disposal.Clear, 3 or 4 => Disposal.Restore, _ => Disposal.Keep })
                {
                    Palette = own.IsEmpty ? shared : own,
                    Transparent = (control[0] & 1) != 0 ? control[3] : null,
                    IsInterlaced = (file[at + 9] & 64) != 0,
                    Data = file.AsMemory(data..end),
                });
                (at, control) = (end, new byte[4]);
                continue;
            }

            if (file.U8(at + 1) == GraphicControl)
            {
                control = file.Part(at + 3, 4).ToArray();
            }
            else if (file.HasAt(at + 3, "NETSCAPE2.0\u0003\u0001"u8) || file.HasAt(at + 3, "ANIMEXTS1.0\u0003\u0001"u8))
            {
                // The file counts repeats, which come after the first play.
                Plays = file.U16Le(at + 16) is > 0 and var repeats ? Math.Min(repeats + 1, ushort.MaxValue) : 0;
            }

            at = SkipBlocks(file, at + 2);
        }

        if (Frames.Count == 0)
        {
            throw at >= file.Length ? new EndOfStreamException() : new InvalidDataException("it holds no picture");
        }

        (Width, Height) =
            (Math.Max(file.U16Le(6), Frames[0].Left + Frames[0].Width), Math.Max(file.U16Le(8), Frames[0].Top + Frames[0].Height));
        if (Frames.Exists(frame => (long)frame.Width * frame.Height > Math.Max((long)Width * Height, 1 << 22)))
        {
            throw new InvalidDataException("a frame is far larger than the picture");
        }
    }

    public int Width { get; }

    public int Height { get; }

    public int BitDepth { get; }

    public int Plays { get; } = 1;

    public List<GifFrame> Frames { get; } = [];

    public bool HasAlpha => (Frames[0].Width, Frames[0].Height) != (Width, Height)
        || Frames.Exists(frame => frame.Transparent is not null) || Frames.SkipLast(1).Any(frame => frame.Disposal == Disposal.Clear);

    private static ReadOnlyMemory<byte> Palette(byte[] file, int at, int flags) =>
        file.AsMemory(at, file.Part(at, flags >= 128 ? 6 << (flags & 7) : 0).Length);

    private static int SkipBlocks(byte[] file, int at)
    {
        while (file.U8(at) > 0)
        {
            at += file[at] + 1;
        }

        return at + 1;
    }
}
