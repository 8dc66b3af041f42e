using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Tga;

/// <summary>A TGA's header, and where its palette and pixels begin and end.</summary>
internal sealed class TgaFile
{
    public const int HeaderLength = 18;

    private const int Mapped = 1, Grey = 3, RunLengthFlag = 8, RepeatFlag = 128;

    private readonly ReadOnlyMemory<byte> _file;
    private readonly int _paletteLength, _pixelLength;
    private readonly bool _hasRuns;

    public TgaFile(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (idLength, hasPalette, kind) = (reader.Byte(), reader.Byte() != 0, reader.Byte());
        var (colors, colorBits) = (reader.Skip(2).UInt16(), reader.Byte());
        Size = new(reader.Skip(4).UInt16(), reader.UInt16());
        var (pixelBits, alphaBits) = (reader.Byte(), reader.Byte() & 15);
        IsGrey = (kind & 3) == Grey;
        BitDepth = !IsGrey && pixelBits is 15 or 16 ? 5 : 8;
        HasAlpha = alphaBits > 0 || ((kind & 3) == Mapped ? colorBits : pixelBits) == 32;

        Start = HeaderLength + idLength;
        _paletteLength = hasPalette ? colors * ((colorBits + 7) / 8) : 0;
        (_file, _pixelLength, _hasRuns) = (file, (pixelBits + 7) / 8, kind >= RunLengthFlag);
    }

    /// <summary>Ends the optional footer.</summary>
    public static ReadOnlySpan<byte> Signature => "TRUEVISION-XFILE.\0"u8;

    public Size Size { get; }

    public int BitDepth { get; }

    public bool IsGrey { get; }

    public bool HasAlpha { get; }

    public int Start { get; }

    /// <summary>Throws when pixels are missing.</summary>
    public int FindEnd()
    {
        var reader = new ByteReader(_file).Seek(Start).Skip(_paletteLength);
        var pixelsLeft = Size.Area;
        while (_hasRuns && pixelsLeft > 0)
        {
            var packet = reader.Byte();
            var count = (packet & ~RepeatFlag) + 1;
            reader.Skip(_pixelLength * (packet >= RepeatFlag ? 1 : count));
            pixelsLeft -= count;
        }

        return reader.Skip(Math.Max(pixelsLeft, 0) * _pixelLength).Position;
    }
}
