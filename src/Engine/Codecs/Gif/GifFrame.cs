using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;

namespace AssetPipeline.Engine.Codecs.Gif;

internal sealed record GifFrame(int Left, int Top, int Width, int Height, int Delay, Disposal Disposal)
    : Patch(Left, Top, Width, Height, Delay, Disposal, Blends: true)
{
    private static readonly (int First, int Step)[] InterlacePasses = [(0, 8), (4, 8), (2, 4), (1, 2)];

    public ReadOnlyMemory<byte> Palette { get; init; }

    public byte? Transparent { get; init; }

    public bool IsInterlaced { get; init; }

    /// <summary>The code size, and the blocks of LZW data.</summary>
    public ReadOnlyMemory<byte> Data { get; init; }

    public override byte[] Decode()
    {
        Span<uint> colors = stackalloc uint[256];
        for (var i = 0; i < colors.Length; i++)
        {
            colors[i] = i == Transparent ? 0 : 0xFF000000 | (3 * i < Palette.Length ? (uint)Palette.Span.U24Le(3 * i) : 0);
        }

        var rgba = new byte[checked(Width * Height * 4)];
        var indices = Lzw.Decode(Data.Span, Width * Height);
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
