using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Bmp;

/// <summary>The header and palette of a Windows or OS/2 bitmap, as found in BMP files and icons.</summary>
internal sealed class Dib
{
    private const int CoreHeader = 12, InfoHeader = 40, Os2Header = 64;

    /// <param name="data">Begins with the header's own length.</param>
    public Dib(ReadOnlySpan<byte> data)
    {
        var info = data.Part(0, data.U32Le(0));
        var isCore = info.Length == CoreHeader;
        var compression = info.Length >= 20 ? info.U32Le(16) : 0;
        (Width, Height) = isCore ? (info.U16Le(4), info.U16Le(6)) : (info.I32Le(4), Math.Abs((long)info.I32Le(8)));
        Bits = info.U16Le(isCore ? 10 : 14);
        IsTopDown = !isCore && info.I32Le(8) < 0;
        IsRle = (compression, Bits) is (1, 8) or (2, 4) or (4, 24);
        Dpi = info.Length >= 28 ? info.I32Le(24) * 0.0254 : null;
        if (!IsRle && (compression, Bits) is not ((0, 1 or 2 or 4 or 8 or 15 or 16 or 24 or 32) or (3 or 6, 16 or 32)))
        {
            throw new NotSupportedException(FormattableString.Invariant($"it has compression {compression} with {Bits} bits"));
        }

        // The masks follow the 40-byte header, and are a part of the longer ones.
        var statesAlpha = compression == 6 || info.Length is >= 56 and not Os2Header;
        var alpha = statesAlpha && Bits is 16 or 32 ? (uint)data.U32Le(52) : 0;
        Masks = compression is 3 or 6 ? [(uint)data.U32Le(40), (uint)data.U32Le(44), (uint)data.U32Le(48), alpha]
            : Bits <= 16 ? [0x7C00, 0x3E0, 0x1F, alpha & 0x8000] : [0xFF0000, 0xFF00, 0xFF, alpha & 0xFF000000];

        var start = info.Length + (info.Length == InfoHeader ? compression switch { 3 => 12, 6 => 16, _ => 0 } : 0);
        var (count, size) = (info.Length >= 36 && info.U32Le(32) > 0 ? info.U32Le(32) : Bits <= 8 ? 1 << Bits : 0, isCore ? 3 : 4);
        End = start + (count * size);
        for (int i = 0, at = start; i < Math.Min(count, 256) && at + 3 <= data.Length; i++, at += size)
        {
            Palette[i] = data.U24Le(at);
        }
    }

    public long Width { get; }

    /// <summary>In an icon this counts the rows of the mask too.</summary>
    public long Height { get; }

    public int Bits { get; }

    public bool IsTopDown { get; }

    public bool IsRle { get; }

    public double? Dpi { get; }

    /// <summary>Red, green, blue and alpha.</summary>
    public uint[] Masks { get; }

    /// <summary>As 0xRRGGBB; entries that the file lacks are black.</summary>
    public int[] Palette { get; } = new int[256];

    /// <summary>The offset after the palette.</summary>
    public long End { get; }

    public int BitDepth => Bits <= 8 ? Bits : Masks.Max(mask => (int)uint.PopCount(mask));

    public long Stride(int bits) => ((Width * (bits == 15 ? 16 : bits)) + 31) / 32 * 4;
}
