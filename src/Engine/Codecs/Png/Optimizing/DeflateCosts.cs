using System.Numerics;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>What each symbol costs, in 64ths of a bit. Integers only, so that every machine makes the same choices.</summary>
internal sealed class DeflateCosts
{
    private const int Bit = 64;

    private readonly int[] _symbols = new int[DeflateToken.Symbols];

    public DeflateCosts(long[] counts)
    {
        foreach (var range in (Range[])[0..DeflateToken.FirstDistanceSymbol, DeflateToken.FirstDistanceSymbol..])
        {
            var total = Log2(counts[range].Sum() + 32);
            var (start, length) = range.GetOffsetAndLength(counts.Length);
            for (var symbol = start; symbol < start + length; symbol++)
            {
                _symbols[symbol] = Math.Clamp(total - Log2(counts[symbol]), Bit, 14 * Bit);
            }
        }

        for (var length = DeflateToken.MinLength; length <= DeflateToken.MaxLength; length++)
        {
            Lengths[length] = Of(DeflateToken.LengthCode(length));
        }
    }

    public int[] Lengths { get; } = new int[DeflateToken.MaxLength + 1];

    /// <summary>The logarithm in 64ths: a line between powers of two, bent by a parabola.</summary>
    public static int Log2(long value)
    {
        var whole = BitOperations.Log2((ulong)value);
        var part = (int)((value << 6) >> whole) & 63;
        return (Bit * whole) + part + (part * (64 - part) * 11 / 2048);
    }

    public int Literal(byte value) => _symbols[value];

    public int Distance(int distance) => Of(DeflateToken.DistanceCode(distance));

    private int Of((int Symbol, int ExtraBits, int Extra) code) => _symbols[code.Symbol] + (Bit * code.ExtraBits);
}
