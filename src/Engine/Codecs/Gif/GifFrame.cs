using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Codecs.Gif;

internal sealed record GifFrame(GifBlock Block, int Left, int Top, int Width, int Height, int Delay, Disposal Disposal)
    : Patch(Left, Top, Width, Height, Delay, Disposal, Blends: true)
{
    private const int InterlacedFlag = 64, TransparentFlag = 1;

    private static readonly (int First, int Step)[] InterlacePasses = [(0, 8), (4, 8), (2, 4), (1, 2)];

    public ReadOnlyMemory<byte> Palette { get; private init; }

    public byte? Transparent { get; private init; }

    public bool IsInterlaced { get; private init; }

    public static GifFrame Read(GifBlock image, byte[] control, ReadOnlyMemory<byte> sharedPalette)
    {
        var descriptor = new ByteReader(image.Head, littleEndian: true).Skip(1);
        var (left, top, width, height) = (descriptor.UInt16(), descriptor.UInt16(), descriptor.UInt16(), descriptor.UInt16());
        var flags = descriptor.Byte();
        var ownPalette = descriptor.Take(GifFile.PaletteLength(flags));
        var timing = new ByteReader(control, littleEndian: true);
        var (controlFlags, hundredths, transparent) = (timing.Byte(), timing.UInt16(), timing.Byte());
        var disposal = ((controlFlags >> 2) & 7) switch { 2 => Disposal.Clear, 3 or 4 => Disposal.Restore, _ => Disposal.Keep };
        return new(image, left, top, width, height, 10 * hundredths, disposal)
        {
            Palette = ownPalette.IsEmpty ? sharedPalette : ownPalette,
            Transparent = (controlFlags & TransparentFlag) != 0 ? transparent : null,
            IsInterlaced = (flags & InterlacedFlag) != 0,
        };
    }

    public override byte[] Decode()
    {
        Span<uint> colors = stackalloc uint[256];
        var palette = new ByteReader(Palette, littleEndian: true);
        for (var i = 0; i < colors.Length; i++)
        {
            var rgb = palette.Remaining > 0 ? (uint)palette.Number(3) : 0;
            colors[i] = i == Transparent ? 0 : 0xFF000000 | rgb;
        }

        var rgba = new byte[checked(Width * Height * 4)];
        var indices = Lzw.Decode(ByteWriter.Join(Block.SubBlocks), rootBits: Block.Head.Span[^1], Width * Height);
        var at = 0;
        foreach (var (first, step) in IsInterlaced ? InterlacePasses : [(0, 1)])
        {
            for (var y = first; y < Height; y += step)
            {
                foreach (ref var pixel in MemoryMarshal.Cast<byte, uint>(rgba.AsSpan(4 * y * Width, 4 * Width)))
                {
                    pixel = colors[indices[at++]];
                }
            }
        }

        return rgba;
    }
}
