using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>The colour description in an AV1 sequence header, with the code points of ITU-T H.273.</summary>
internal sealed record Av1Color(int Primaries, int Transfer, bool IsFullRange)
{
    private const int SequenceHeader = 1, HasSizeField = 2, Unspecified = 2, HighProfile = 1, ProfessionalProfile = 2;

    // The lengths, in bits, of the fields that are passed over.
    private const int StillPicture = 1, Level = 5, FrameIdLengths = 7, IntraTools = 3, Filters = 3, TwelveBit = 1;
    private const int OperatingPointId = 12, Tier = 1, DisplayDelay = 4, InterTools = 4, OrderHintTools = 2, OrderHintLength = 3;

    /// <summary>Null when the data does not begin with a header that we can follow.</summary>
    public static Av1Color? Read(ReadOnlySpan<byte> units)
    {
        // An empty temporal delimiter may come first.
        units = units.StartsWith((ReadOnlySpan<byte>)[0x12, 0]) ? units[2..] : units;
        if (units is not [(SequenceHeader << 3) | HasSizeField, < 128, ..])
        {
            return null;
        }

        var bits = new BitReader(units[2..]);
        var profile = bits.Read(3);
        bits.Skip(StillPicture);
        var isReduced = bits.Flag();
        if (isReduced)
        {
            bits.Skip(Level);
        }
        else if (!SkipOperatingPoints(ref bits))
        {
            return null;
        }

        var (widthBits, heightBits) = (bits.Read(4) + 1, bits.Read(4) + 1);
        bits.Skip(widthBits + heightBits);
        var hasFrameIds = !isReduced && bits.Flag();
        bits.Skip((hasFrameIds ? FrameIdLengths : 0) + IntraTools);
        if (!isReduced)
        {
            SkipInterTools(ref bits);
        }

        bits.Skip(Filters);
        var isDeep = bits.Flag();
        bits.Skip(isDeep && profile == ProfessionalProfile ? TwelveBit : 0);
        var isGrey = profile != HighProfile && bits.Flag();
        var isDescribed = bits.Flag();
        var (primaries, transfer, matrix) =
            isDescribed ? (bits.Read(8), bits.Read(8), bits.Read(8)) : (Unspecified, Unspecified, Unspecified);

        // sRGB without a matrix is always of full range, and does not say so.
        var isPlainSrgb = !isGrey && (primaries, transfer, matrix) == (1, 13, 0);
        return new(primaries, transfer, IsFullRange: isPlainSrgb || bits.Flag());
    }

    /// <summary>False for a header with timing information, which stills do not have.</summary>
    private static bool SkipOperatingPoints(ref BitReader bits)
    {
        if (bits.Flag())
        {
            return false;
        }

        var mayHaveDelays = bits.Flag();
        for (var points = bits.Read(5) + 1; points > 0; points--)
        {
            bits.Skip(OperatingPointId);
            var hasTier = bits.Read(Level) > 7;
            bits.Skip(hasTier ? Tier : 0);
            var hasDelay = mayHaveDelays && bits.Flag();
            bits.Skip(hasDelay ? DisplayDelay : 0);
        }

        return true;
    }

    private static void SkipInterTools(ref BitReader bits)
    {
        bits.Skip(InterTools);
        var hasOrderHints = bits.Flag();
        bits.Skip(hasOrderHints ? OrderHintTools : 0);
        var framesChooseScreenTools = bits.Flag();
        var mayUseScreenTools = framesChooseScreenTools || bits.Flag();
        var statesIntegerMotion = mayUseScreenTools && !bits.Flag();
        bits.Skip((statesIntegerMotion ? 1 : 0) + (hasOrderHints ? OrderHintLength : 0));
    }
}
