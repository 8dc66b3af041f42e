using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>The Huffman codes of one deflate block, and the header that states them.</summary>
internal sealed class DeflateTables
{
    private const int Distances = DeflateToken.FirstDistanceSymbol, Repeat = 16, FewZeros = 17, ManyZeros = 18;

    private static readonly int[] HeaderOrder = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

    public DeflateTables(long[] counts)
    {
        long[] literals = counts[..Distances], distances = counts[Distances..];
        literals[DeflateToken.EndOfBlock] = 1;
        (Literals, DistanceLengths) = (Complete(literals, 15), Complete(distances, 15));
        var (literalCount, distanceCount) =
            (Literals.AsSpan().LastIndexOfAnyExcept((byte)0) + 1, DistanceLengths.AsSpan().LastIndexOfAnyExcept((byte)0) + 1);
        var runs = Runs([.. Literals[..literalCount], .. DistanceLengths[..distanceCount]]);
        var runCounts = new long[HeaderOrder.Length];
        runs.ForEach(run => runCounts[run.Symbol]++);
        var lengths = Complete(runCounts, 7);
        var (codes, stated) = (Codes(lengths), Math.Max(4, Array.FindLastIndex(HeaderOrder, symbol => lengths[symbol] > 0) + 1));

        // The block's kind, the three counts, and the lengths of the code for lengths.
        Header = [(2, 2), (literalCount - 257, 5), (distanceCount - 1, 5), (stated - 4, 4),
            .. HeaderOrder[..stated].Select(symbol => ((int)lengths[symbol], 3))];
        Header.AddRange(runs.Select(run => (codes[run.Symbol] | (run.Extra << lengths[run.Symbol]), lengths[run.Symbol] + run.ExtraBits)));
        Bits = Size(literals, distances);

        // The fixed codes need no header, which suits short blocks.
        var dynamic = (Literals, DistanceLengths, Header, Bits);
        (Literals, DistanceLengths, Header) = (FixedLiterals, FixedDistances, [(1, 2)]);
        if ((Bits = Size(literals, distances)) > dynamic.Bits)
        {
            (Literals, DistanceLengths, Header, Bits) = dynamic;
        }
    }

    public byte[] Literals { get; }

    public byte[] DistanceLengths { get; }

    public List<(int Value, int Bits)> Header { get; }

    /// <summary>The block's size, less the extra bits, which no choice of codes changes.</summary>
    public long Bits { get; }

    private static byte[] FixedLiterals { get; } =
        [.. Enumerable.Range(0, 288).Select(symbol => (byte)(symbol is < 144 or >= 280 ? 8 : symbol < 256 ? 9 : 7))];

    private static byte[] FixedDistances { get; } = [.. Enumerable.Repeat((byte)5, 30)];

    /// <summary>Reversed, since deflate packs from the low bit.</summary>
    public static int[] Codes(byte[] lengths)
    {
        var codes = HuffmanCode.Codes(lengths);
        for (var symbol = 0; symbol < codes.Length; symbol++)
        {
            var reversed = 0;
            for (var bit = 0; bit < lengths[symbol]; bit++)
            {
                reversed = (reversed << 1) | ((codes[symbol] >> bit) & 1);
            }

            codes[symbol] = reversed;
        }

        return codes;
    }

    // Some decoders reject a code of fewer than two symbols.
    private static byte[] Complete(long[] counts, int maxLength)
    {
        long[] padded = [.. counts];
        for (var symbol = 0; padded.Length - padded.AsSpan().Count(0) < 2; symbol++)
        {
            padded[symbol] = Math.Max(padded[symbol], 1);
        }

        return HuffmanCode.Lengths(padded, maxLength);
    }

    private static List<(int Symbol, int Extra, int ExtraBits)> Runs(ReadOnlySpan<byte> lengths)
    {
        List<(int, int, int)> runs = [];
        for (int i = 0, taken; i < lengths.Length; i += taken)
        {
            var run = lengths[i..].IndexOfAnyExcept(lengths[i]) is >= 0 and var end ? end : lengths.Length - i;
            taken = run < 3 ? 1 : lengths[i] == 0 ? Math.Min(run, 138) : i > 0 && lengths[i - 1] == lengths[i] ? Math.Min(run, 6) : 1;
            runs.Add(taken == 1 ? (lengths[i], 0, 0)
                : lengths[i] != 0 ? (Repeat, taken - 3, 2)
                : taken < 11 ? (FewZeros, taken - 3, 3)
                : (ManyZeros, taken - 11, 7));
        }

        return runs;
    }

    private long Size(long[] literals, long[] distances) => Header.Sum(field => field.Bits)
        + literals.Zip(Literals, (count, length) => count * length).Sum()
        + distances.Zip(DistanceLengths, (count, length) => count * length).Sum();
}
