using System.Numerics;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>A match, or with a distance of 0 a literal whose byte is in <paramref name="Length"/>.</summary>
internal readonly record struct DeflateToken(ushort Length, ushort Distance)
{
    public const int MinLength = 3, MaxLength = 258, Window = 32768, EndOfBlock = 256;

    /// <summary>One alphabet: 286 symbols for literals and lengths, then 30 for distances.</summary>
    public const int FirstDistanceSymbol = 286, Symbols = 316;

    public static (int Symbol, int ExtraBits, int Extra) LengthCode(int length) =>
        length == MaxLength ? (285, 0, 0) : Code(length - MinLength, 2, 257);

    public static (int Symbol, int ExtraBits, int Extra) DistanceCode(int distance) => Code(distance - 1, 1, FirstDistanceSymbol);

    public static long[] Count(ReadOnlySpan<DeflateToken> tokens)
    {
        var counts = new long[Symbols];
        foreach (var (length, distance) in tokens)
        {
            counts[distance == 0 ? length : LengthCode(length).Symbol]++;
            counts[DistanceCode(Math.Max((int)distance, 1)).Symbol] += distance == 0 ? 0 : 1;
        }

        return counts;
    }

    // A symbol gives the position of the top bit and the next few bits, and the rest follow as they are.
    private static (int, int, int) Code(int value, int topBits, int firstSymbol)
    {
        var extraBits = Math.Max(0, BitOperations.Log2((uint)value) - topBits);
        return (firstSymbol + (extraBits << topBits) + (value >> extraBits), extraBits, value & ((1 << extraBits) - 1));
    }
}
