using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The colour description in an AV1 sequence header, with the code points of ITU-T H.273.</summary>
internal sealed record Av1Color(int Primaries, int Transfer, bool IsFullRange)
{
    private const int SequenceHeader = 1, Unspecified = 2;

    /// <summary>Null when the data does not begin with a header that we can follow.</summary>
    public static Av1Color? Read(ReadOnlySpan<byte> units)
    {
        // An empty temporal delimiter may come first.
        units = units.StartsWith((ReadOnlySpan<byte>)[0x12, 0]) ? units[2..] : units;
        if (units is not [(SequenceHeader << 3) | 2, < 128, ..])
        {
            return null;
        }

        var bits = new BitReader(units[2..]);
        var profile = bits.Read(3);
        var isReduced = (bits.Read(2) & 1) == 1;
        if (isReduced)
        {
            bits.Read(5);
        }
        else if (!SkipOperatingPoints(ref bits))
        {
            return null;
        }

        var (widthBits, heightBits) = (bits.Read(4) + 1, bits.Read(4) + 1);
        bits.Read(widthBits + heightBits);
        bits.Read(!isReduced && bits.Read(1) == 1 ? 7 + 3 : 3);
        if (!isReduced)
        {
            SkipInterTools(ref bits);
        }

        bits.Read(3);
        bits.Read(bits.Read(1) == 1 && profile == 2 ? 1 : 0);
        var isGrey = profile != 1 && bits.Read(1) == 1;
        var (primaries, transfer, matrix) = bits.Read(1) == 1
            ? (bits.Read(8), bits.Read(8), bits.Read(8))
            : (Unspecified, Unspecified, Unspecified);
        return new(primaries, transfer, (!isGrey && (primaries, transfer, matrix) == (1, 13, 0)) || bits.Read(1) == 1);
    }

    /// <summary>False for a header with timing information, which stills do not have.</summary>
    private static bool SkipOperatingPoints(ref BitReader bits)
    {
        if (bits.Read(1) == 1)
        {
            return false;
        }

        var hasDelays = bits.Read(1) == 1;
        for (var points = bits.Read(5) + 1; points > 0; points--)
        {
            bits.Read(12);
            bits.Read(bits.Read(5) > 7 ? 1 : 0);
            bits.Read(hasDelays && bits.Read(1) == 1 ? 4 : 0);
        }

        return true;
    }

    private static void SkipInterTools(ref BitReader bits)
    {
        var hasOrderHints = (bits.Read(5) & 1) == 1;
        bits.Read(hasOrderHints ? 2 : 0);
        var mayUseScreenTools = bits.Read(1) == 1 || bits.Read(1) == 1;
        bits.Read(mayUseScreenTools && bits.Read(1) == 0 ? 1 : 0);
        bits.Read(hasOrderHints ? 3 : 0);
    }
}
