using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>
/// Deflate that takes the cheapest path through all matches. The runtime's is faster but larger, and its bytes differ between
/// versions of .NET, which would change URLs.
/// </summary>
internal sealed class Deflater(byte[] data, bool isQuick)
{
    private const int SegmentLength = 1 << 17;

    private readonly MatchFinder _finder = new(data, isQuick ? 6 : 48);
    private readonly List<DeflateToken> _matches = [];
    private readonly int[] _firstMatch = new int[Math.Min(SegmentLength, data.Length) + 1];
    private readonly int[] _costs = new int[Math.Min(SegmentLength, data.Length) + 1];
    private readonly DeflateToken[] _steps = new DeflateToken[Math.Min(SegmentLength, data.Length)];

    public static byte[] Zlib(byte[] data, bool isQuick = false)
    {
        var (low, high) = (1L, 0L);
        for (var start = 0; start < data.Length; start += SegmentLength, low %= 65521, high %= 65521)
        {
            foreach (var value in data.AsSpan(start, Math.Min(SegmentLength, data.Length - start)))
            {
                high += low += value;
            }
        }

        return new Deflater(data, isQuick).WriteTo(new ByteWriter().UInt16(0x78DA)).UInt16(high).UInt16(low).ToArray();
    }

    /// <summary>With no name, time or operating system in the header.</summary>
    public static byte[] Gzip(byte[] data) => new Deflater(data, isQuick: false)
        .WriteTo(new ByteWriter(littleEndian: true).Bytes([0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 2, 255])).UInt32(PngFile.Crc(data))
        .UInt32(data.Length).ToArray();

    private ByteWriter WriteTo(ByteWriter output)
    {
        var blocks = new DeflateBlocks(output);
        long[]? counts = null;
        for (var start = 0; start < data.Length; start += SegmentLength)
        {
            var length = Math.Min(SegmentLength, data.Length - start);
            FindMatches(start, length);

            // Each round prices symbols by how often the last one used them.
            List<DeflateToken> tokens = [];
            for (var rounds = (isQuick ? 1 : 3) + (counts is null ? 1 : 0); rounds > 0; rounds--)
            {
                Parse(start, length, new(counts ?? FirstGuess(length)), tokens);
                counts = DeflateToken.Count(CollectionsMarshal.AsSpan(tokens));
            }

            blocks.Add(CollectionsMarshal.AsSpan(tokens));
        }

        blocks.Finish();
        return output;
    }

    private long[] FirstGuess(int length)
    {
        var counts = Enumerable.Range(0, DeflateToken.Symbols).Select(symbol => symbol > DeflateToken.EndOfBlock ? 1 + (length / 128L) : 0)
            .ToArray();
        Array.ForEach(data[..length], value => counts[value]++);
        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindMatches(int start, int length)
    {
        _matches.Clear();
        for (int i = 0, covered = 0; i < length; i++)
        {
            // Inside a match of the greatest length, others are not worth their time.
            _firstMatch[i] = _matches.Count;
            if (_finder.Advance(start + i, i < covered ? null : _matches) == DeflateToken.MaxLength && i >= covered)
            {
                covered = i + DeflateToken.MaxLength;
            }
        }

        _firstMatch[length] = _matches.Count;
    }

    // Backwards, the cheapest way from each position to the end; then forwards along it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Parse(int start, int length, DeflateCosts prices, List<DeflateToken> tokens)
    {
        var matches = CollectionsMarshal.AsSpan(_matches);
        var (costs, lengthPrices) = (_costs, prices.Lengths);
        costs[length] = 0;
        for (var i = length - 1; i >= 0; i--)
        {
            var (best, step, size) =
                (prices.Literal(data[start + i]) + costs[i + 1], new DeflateToken(data[start + i], 0), DeflateToken.MinLength);
            foreach (var match in matches[_firstMatch[i].._firstMatch[i + 1]])
            {
                for (int price = prices.Distance(match.Distance), last = Math.Min(match.Length, length - i); size <= last; size++)
                {
                    if (price + lengthPrices[size] + costs[i + size] is var cost && cost < best)
                    {
                        (best, step) = (cost, new((ushort)size, match.Distance));
                    }
                }
            }

            (costs[i], _steps[i]) = (best, step);
        }

        tokens.Clear();
        for (var i = 0; i < length; i += _steps[i].Distance == 0 ? 1 : _steps[i].Length)
        {
            tokens.Add(_steps[i]);
        }
    }
}
