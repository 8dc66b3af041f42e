using AssetPipeline.Engine.Core;

namespace AssetPipeline.Formats.Exr;

/// <summary>The canonical Huffman code of PIZ, in which longer codes have the lower numbers.</summary>
internal static class PizHuffman
{
    private const int LongestCode = 58, LongRunOfZeros = 63;

    public static ushort[] Decode(ByteReader data, int count)
    {
        // The highest symbol is not a value: it repeats the one before it.
        var (lowest, repeat) = (data.UInt32(), data.UInt32());
        var bits = new BitReader(data.Skip(12).Rest().Span);
        var symbols = Enumerable.Range(0, LongestCode + 1).Select(_ => new List<long>()).ToArray();
        for (var symbol = lowest; symbol <= repeat;)
        {
            var length = bits.Read(6);
            if (length <= LongestCode)
            {
                symbols[length].Add(symbol++);
            }
            else
            {
                symbol += length == LongRunOfZeros ? bits.Read(8) + 6 : length - LongestCode + 1;
            }
        }

        var firstCodes = new long[LongestCode + 1];
        for (var length = LongestCode - 1; length > 0; length--)
        {
            firstCodes[length] = (firstCodes[length + 1] + symbols[length + 1].Count) >> 1;
        }

        bits.SkipToByte();
        var words = new ushort[count];
        for (var at = 0; at < count;)
        {
            var symbol = ReadSymbol(ref bits, firstCodes, symbols);
            var run = symbol == repeat ? bits.Read(8) : 1;
            if (run > count - at || (symbol == repeat && at == 0))
            {
                throw new InvalidDataException("a block holds an invalid run");
            }

            words.AsSpan(at, run).Fill(symbol == repeat ? words[at - 1] : (ushort)symbol);
            at += run;
        }

        return words;
    }

    private static long ReadSymbol(ref BitReader bits, long[] firstCodes, List<long>[] symbols)
    {
        var code = 0L;
        for (var length = 1; length <= LongestCode; length++)
        {
            code = (2 * code) + bits.Read(1);
            if ((ulong)(code - firstCodes[length]) < (ulong)symbols[length].Count)
            {
                return symbols[length][(int)(code - firstCodes[length])];
            }
        }

        throw new InvalidDataException("a block holds an invalid code");
    }
}
