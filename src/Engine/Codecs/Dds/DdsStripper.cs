using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Dds;

/// <summary>Blanks the reserved fields, where tools sign their names, and drops what follows the last surface.</summary>
internal static class DdsStripper
{
    private const int HeaderLength = 128, ExtensionLength = 20, HasFourCc = 4, IsCube = 0x200, IsVolume = 0x200000;

    public static byte[] Strip(byte[] file)
    {
        var reader = new ByteReader(file, littleEndian: true);
        var (height, width, depth, levels) = (reader.Seek(12).UInt32(), reader.UInt32(), reader.Skip(4).UInt32(), reader.UInt32());
        var (flags, code, bits, shape) = (reader.Seek(80).UInt32(), reader.Text(4), reader.UInt32(), reader.Seek(112).UInt32());
        var isExtended = (flags & HasFourCc) != 0 && code == "DX10";
        reader.Seek(HeaderLength);
        var (side, blockBits) = isExtended ? Dxgi(reader.UInt32())
            : (flags & HasFourCc) != 0 ? FourCc(code)
            : (1, (int)Math.Min(bits, 128));
        var surfaces = isExtended
            ? ((reader.Skip(4).UInt32() & 4) != 0 ? 6 : 1) * Math.Max(1, reader.UInt32())
            : (shape & IsCube) != 0 ? long.PopCount(shape & 0xFC00) : 1;

        double length = reader.Seek(HeaderLength + (isExtended ? ExtensionLength : 0)).Position;
        for (var level = 0; level < Math.Clamp(levels, 1, 32); level++)
        {
            double Blocks(long size, int blockSide) => Math.Ceiling((double)Math.Max(1, size >> level) / blockSide);
            length += surfaces * Math.Ceiling(Blocks(width, side) * blockBits / 8) * Blocks(height, side)
                * ((shape & IsVolume) != 0 ? Blocks(depth, 1) : 1);
        }

        var output = file[..(int)Math.Min(length, file.Length)];
        output.AsSpan(32, 44).Clear();
        output.AsSpan(116, 12).Clear();
        return output;
    }

    private static (int Side, int Bits) FourCc(string code) => code switch
    {
        "DXT1" or "ATI1" or "BC4U" or "BC4S" => (4, 64),
        "DXT2" or "DXT3" or "DXT4" or "DXT5" or "ATI2" or "BC5U" or "BC5S" => (4, 128),
        _ => throw Unknown(),
    };

    private static (int Side, int Bits) Dxgi(long format) => format switch
    {
        (>= 70 and <= 72) or (>= 79 and <= 81) => (4, 64),
        (>= 73 and <= 84) or (>= 94 and <= 99) => (4, 128),
        >= 1 and <= 4 => (1, 128),
        >= 5 and <= 8 => (1, 96),
        >= 9 and <= 22 => (1, 64),
        (>= 23 and <= 47) or 67 or (>= 87 and <= 93) => (1, 32),
        (>= 48 and <= 59) or 85 or 86 or 115 => (1, 16),
        >= 60 and <= 65 => (1, 8),
        _ => throw Unknown(),
    };

    private static InvalidDataException Unknown() => new("its pixel format is unknown, and so is where its pixels end");
}
