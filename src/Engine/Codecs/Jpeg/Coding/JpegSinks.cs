using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>
/// Takes a scan's symbols and bits. Tables 0 and 1 are for DC, 2 and 3 for AC. Structs, so that each use compiles on its own.
/// </summary>
internal interface IJpegSink
{
    void Symbol(int table, int symbol, int bits, int bitCount);

    void Bits(ulong bits, int count);
}

internal struct JpegCounter() : IJpegSink
{
    public long[] Counts { get; } = new long[4 * 256];

    public long PlainBits { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Symbol(int table, int symbol, int bits, int bitCount)
    {
        Counts[(table * 256) + symbol]++;
        PlainBits += bitCount;
    }

    public void Bits(ulong bits, int count) => PlainBits += count;
}

/// <summary><paramref name="codes"/> holds each symbol's code, with its length in the low byte.</summary>
internal struct JpegBitWriter(int[] codes, long totalBits) : IJpegSink
{
    // Every byte could need a stuffed zero.
    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min((totalBits / 4) + 16, Array.MaxLength));
    private ulong _bits;
    private int _count, _length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Symbol(int table, int symbol, int bits, int bitCount)
    {
        var code = codes[(table * 256) + symbol];
        Put(((uint)code >> 8 << bitCount) | ((uint)bits & ((1u << bitCount) - 1)), (code & 255) + bitCount);
    }

    public void Bits(ulong bits, int count)
    {
        Put((uint)(bits >> 32), Math.Max(0, count - 32));
        Put((uint)bits, Math.Min(count, 32));
    }

    public void Finish(ByteWriter output)
    {
        Put((1u << (-_count & 7)) - 1, -_count & 7);
        Flush();
        output.Bytes(_buffer.AsSpan(0, _length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(uint bits, int count)
    {
        _bits = (_bits << count) | bits;
        if ((_count += count) >= 32)
        {
            Flush();
        }
    }

    private void Flush()
    {
        while (_count >= 8)
        {
            if ((_buffer[_length++] = (byte)(_bits >> (_count -= 8))) == 0xFF)
            {
                _buffer[_length++] = 0;
            }
        }
    }
}
