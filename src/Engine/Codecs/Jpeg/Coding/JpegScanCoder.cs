using System.Numerics;
using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>Turns coefficients into a scan's symbols, visiting only those that are not zero.</summary>
internal static class JpegScanCoder
{
    private const int Ac = 2, SixteenZeros = 0xF0, MaxEmptyBlocks = 0x7FFF;

    public static void Code<TSink>(JpegScan scan, ref TSink sink) where TSink : struct, IJpegSink
    {
        if (scan.First == 0)
        {
            CodeUnits(scan, ref sink);
        }
        else
        {
            CodeBand(scan, ref sink);
        }
    }

    // The DC scan of a progressive file, or the only scan of a sequential one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CodeUnits<TSink>(JpegScan scan, ref TSink sink) where TSink : struct, IJpegSink
    {
        var scanned = scan.Components;
        var ((across, down), layout, previous) = (scan.Frame.Units(scanned), JpegFrame.Layout(scanned), new int[scanned.Length]);
        for (var unit = 0; unit < across * down; unit++)
        {
            var (y, x) = Math.DivRem(unit, across);
            foreach (var (channel, start, right, below) in layout)
            {
                var (index, table) = (start + (x * right) + (y * below), Math.Min(channel, 1));
                var block = scanned[channel].Coefficients.AsSpan(64 * index, 64);
                Value(ref sink, table, 0, Math.Abs(block[0] - previous[channel]), block[0] - previous[channel]);
                previous[channel] = block[0];
                if (scan.Last > 0 && Values(ref sink, Ac + table, block, scanned[channel].Masks(0)[index] & ~1UL, 1, 0) < 63)
                {
                    sink.Symbol(Ac + table, 0, 0, 0);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CodeBand<TSink>(JpegScan scan, ref TSink sink) where TSink : struct, IJpegSink
    {
        var component = scan.Components[0];
        var (masks, sent) = (component.Masks(scan.Shift), scan.IsRefinement ? component.Masks(scan.Shift + 1) : null);
        var band = (ulong.MaxValue << scan.First) & (ulong.MaxValue >> (63 - scan.Last));
        List<(ulong Bits, int Count)> corrections = [];
        var emptyBlocks = 0;
        for (var row = 0; row < component.Rows; row++)
        {
            for (var index = row * component.Stride; index < (row * component.Stride) + component.Columns; index++)
            {
                var block = component.Coefficients.AsSpan(64 * index, 64);
                var (present, old) = (masks[index] & band, sent is null ? 0 : sent[index] & band);
                if (emptyBlocks == MaxEmptyBlocks || (emptyBlocks > 0 && present != old))
                {
                    EndRun(ref sink, ref emptyBlocks, corrections);
                }

                var last = sent is null
                    ? Values(ref sink, Ac, block, present, scan.First, scan.Shift)
                    : Refinements(ref sink, block, present, old, scan, corrections);
                emptyBlocks += last < scan.Last ? 1 : 0;
            }
        }

        if (emptyBlocks > 0)
        {
            EndRun(ref sink, ref emptyBlocks, corrections);
        }
    }

    /// <summary>Returns the index of the last coefficient coded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Values<TSink>(ref TSink sink, int table, Span<short> block, ulong present, int first, int shift)
        where TSink : struct, IJpegSink
    {
        var previous = first - 1;
        for (; present != 0; present &= present - 1)
        {
            var k = BitOperations.TrailingZeroCount(present);
            var run = k - previous - 1;
            for (; run > 15; run -= 16)
            {
                sink.Symbol(table, SixteenZeros, 0, 0);
            }

            var sign = block[k] >> 31;
            Value(ref sink, table, run, ((block[k] ^ sign) - sign) >> shift, sign);
            previous = k;
        }

        return previous;
    }

    /// <summary>Returns the index of the last new coefficient. The bits of old ones after it wait for the end of the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Refinements<TSink>(ref TSink sink, Span<short> block, ulong present, ulong old, JpegScan scan,
        List<(ulong, int)> corrections)
        where TSink : struct, IJpegSink
    {
        var lastNew = 63 - BitOperations.LeadingZeroCount(present & ~old);
        var (previous, run, bits, count) = (scan.First - 1, 0, 0UL, 0);
        for (; present != 0; present &= present - 1)
        {
            var k = BitOperations.TrailingZeroCount(present);
            for (run += k - previous - 1; run > 15 && k <= lastNew; run -= 16)
            {
                sink.Symbol(Ac, SixteenZeros, 0, 0);
                sink.Bits(bits, count);
                (bits, count) = (0, 0);
            }

            var sign = block[previous = k] >> 31;
            if (((old >> k) & 1) != 0)
            {
                (bits, count) = ((bits << 1) | (uint)((((block[k] ^ sign) - sign) >> scan.Shift) & 1), count + 1);
                continue;
            }

            sink.Symbol(Ac, (run << 4) | 1, sign + 1, 1);
            sink.Bits(bits, count);
            (run, bits, count) = (0, 0, 0);
        }

        if (count > 0)
        {
            corrections.Add((bits, count));
        }

        return lastNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Value<TSink>(ref TSink sink, int table, int run, int magnitude, int sign) where TSink : struct, IJpegSink
    {
        var size = 32 - BitOperations.LeadingZeroCount((uint)magnitude);
        sink.Symbol(table, (run << 4) | size, magnitude ^ (sign >> 31), size);
    }

    private static void EndRun<TSink>(ref TSink sink, ref int emptyBlocks, List<(ulong Bits, int Count)> corrections)
        where TSink : struct, IJpegSink
    {
        var size = BitOperations.Log2((uint)emptyBlocks);
        sink.Symbol(Ac, size << 4, emptyBlocks, size);
        foreach (var (bits, count) in corrections)
        {
            sink.Bits(bits, count);
        }

        corrections.Clear();
        emptyBlocks = 0;
    }
}
