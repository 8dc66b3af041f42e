using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>Writes tokens as deflate blocks, beginning a new block wherever new codes pay for their header.</summary>
internal sealed class DeflateBlocks(ByteWriter output)
{
    private const int PieceLength = 4096;

    private readonly List<DeflateToken> _tokens = [];
    private long[] _counts = new long[DeflateToken.Symbols];
    private DeflateTables? _tables;
    private ulong _bits;
    private int _bitCount;

    public void Add(ReadOnlySpan<DeflateToken> tokens)
    {
        for (var start = 0; start < tokens.Length; start += PieceLength)
        {
            var piece = tokens.Slice(start, Math.Min(PieceLength, tokens.Length - start));
            var counts = DeflateToken.Count(piece);
            var joinedCounts = counts.Zip(_counts, (a, b) => a + b).ToArray();
            DeflateTables alone = new(counts), joined = new(joinedCounts);
            if (_tables is not null && _tables.Bits + alone.Bits < joined.Bits)
            {
                Write(_tables, isLast: false);
                (joined, joinedCounts) = (alone, counts);
            }

            (_tables, _counts) = (joined, joinedCounts);
            _tokens.AddRange(piece);
        }
    }

    public void Finish()
    {
        Write(_tables ?? new(_counts), isLast: true);
        for (; _bitCount > 0; _bitCount -= 8, _bits >>= 8)
        {
            output.Byte((byte)_bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(DeflateTables tables, bool isLast)
    {
        Put(isLast ? 1 : 0, 1);
        tables.Header.ForEach(field => Put(field.Value, field.Bits));
        byte[] lengths = [.. tables.Literals[..DeflateToken.FirstDistanceSymbol], .. tables.DistanceLengths];
        int[] codes =
            [.. DeflateTables.Codes(tables.Literals)[..DeflateToken.FirstDistanceSymbol], .. DeflateTables.Codes(tables.DistanceLengths)];
        void PutCode((int Symbol, int ExtraBits, int Extra) code) =>
            Put(codes[code.Symbol] | (code.Extra << lengths[code.Symbol]), lengths[code.Symbol] + code.ExtraBits);

        foreach (var (length, distance) in _tokens)
        {
            PutCode(distance == 0 ? (length, 0, 0) : DeflateToken.LengthCode(length));
            if (distance > 0)
            {
                PutCode(DeflateToken.DistanceCode(distance));
            }
        }

        PutCode((DeflateToken.EndOfBlock, 0, 0));
        _tokens.Clear();
    }

    private void Put(int value, int count)
    {
        _bits |= (ulong)(uint)value << _bitCount;
        if ((_bitCount += count) >= 32)
        {
            output.Bytes([(byte)_bits, (byte)(_bits >> 8), (byte)(_bits >> 16), (byte)(_bits >> 24)]);
            (_bits, _bitCount) = (_bits >> 32, _bitCount - 32);
        }
    }
}
