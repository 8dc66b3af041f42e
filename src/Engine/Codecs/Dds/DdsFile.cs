using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Dds;

/// <summary>The header of a DirectDraw Surface, and the lengths that follow from it.</summary>
internal sealed class DdsFile
{
    public const int DimensionField = 132;

    private const int SizeField = 12, PixelFormatField = 80, ShapeField = 112, HeaderLength = 128, ExtensionLength = 20;
    private const int HasAlphaMask = 1, HasFourCc = 4, IsCube = 0x200, CubeFaces = 0xFC00, IsVolume = 0x200000, IsExtendedCube = 4;

    private readonly long _depth, _levels, _surfaces;
    private readonly int _pixelsStart;
    private readonly (int Side, int Bits)? _block;

    public DdsFile(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        (Height, Width) = (reader.Seek(SizeField).UInt32(), reader.UInt32());
        (_depth, _levels) = (reader.Skip(4).UInt32(), Math.Clamp(reader.UInt32(), 1, 32));
        var (flags, code, bits) = (reader.Seek(PixelFormatField).UInt32(), reader.Text(4), reader.UInt32());
        var shape = reader.Seek(ShapeField).UInt32();
        _depth = (shape & IsVolume) != 0 ? _depth : 1;

        // Even DXT1 has a transparent colour.
        HasAlpha = (flags & (HasAlphaMask | HasFourCc)) != 0;
        var isExtended = (flags & HasFourCc) != 0 && code == "DX10";
        if (isExtended)
        {
            _block = Dxgi(reader.Seek(HeaderLength).UInt32());
            IsDimensionUnstated = reader.UInt32() == 0;
            var faces = (reader.UInt32() & IsExtendedCube) != 0 ? 6 : 1;
            _surfaces = faces * Math.Max(1, reader.UInt32());
        }
        else
        {
            _block = (flags & HasFourCc) != 0 ? FourCc(code) : (1, (int)Math.Min(bits, 128));
            _surfaces = (shape & IsCube) != 0 ? long.PopCount(shape & CubeFaces) : 1;
        }

        _pixelsStart = reader.Seek(HeaderLength + (isExtended ? ExtensionLength : 0)).Position;
    }

    public long Width { get; }

    public long Height { get; }

    public bool HasAlpha { get; }

    public bool IsDimensionUnstated { get; }

    /// <summary>Where the largest level of the first surface ends; null for a pixel format that we do not know.</summary>
    public double? PictureEnd => _pixelsStart + SliceLength(0);

    /// <summary>Likewise, for every level of every surface.</summary>
    public double? End => _block is null
        ? null
        : _pixelsStart + Enumerable.Range(0, (int)_levels).Sum(level => _surfaces * SliceLength(level) * Math.Max(1, _depth >> level));

    private static (int Side, int Bits)? FourCc(string code) => code switch
    {
        "DXT1" or "ATI1" or "BC4U" or "BC4S" => (4, 64),
        "DXT2" or "DXT3" or "DXT4" or "DXT5" or "ATI2" or "BC5U" or "BC5S" => (4, 128),
        _ => null,
    };

    private static (int Side, int Bits)? Dxgi(long format) => format switch
    {
        (>= 70 and <= 72) or (>= 79 and <= 81) => (4, 64),
        (>= 73 and <= 84) or (>= 94 and <= 99) => (4, 128),
        >= 1 and <= 4 => (1, 128),
        >= 5 and <= 8 => (1, 96),
        >= 9 and <= 22 => (1, 64),
        (>= 23 and <= 47) or 67 or (>= 87 and <= 93) => (1, 32),
        (>= 48 and <= 59) or 85 or 86 or 115 => (1, 16),
        >= 60 and <= 65 => (1, 8),
        _ => null,
    };

    private double? SliceLength(int level)
    {
        if (_block is not var (side, bits))
        {
            return null;
        }

        double Blocks(long pixels) => Math.Ceiling((double)Math.Max(1, pixels >> level) / side);
        return Math.Ceiling(Blocks(Width) * bits / 8) * Blocks(Height);
    }
}
