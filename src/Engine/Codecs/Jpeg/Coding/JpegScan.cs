using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>
/// A scan that could be written: coefficients <see cref="First"/> to <see cref="Last"/>, less <see cref="Shift"/> low bits.
/// </summary>
internal sealed class JpegScan
{
    private readonly byte[][] _lengths = new byte[4][];
    private readonly long _bits;

    public JpegScan(JpegFrame frame, JpegComponent[] components, int first, int last, int shift = 0, bool isRefinement = false)
    {
        (Frame, Components, First, Last, Shift, IsRefinement) = (frame, components, first, last, shift, isRefinement);
        var counter = new JpegCounter();
        JpegScanCoder.Code(this, ref counter);
        _bits = counter.PlainBits;
        for (var table = 0; table < _lengths.Length; table++)
        {
            // One more symbol, the rarest, takes the code of all ones, which JPEG forbids.
            var counts = counter.Counts[(256 * table)..(256 * (table + 1))];
            _lengths[table] = HuffmanCode.Lengths([.. counts, 1], 16)[..256];
            _bits += counts.Zip(_lengths[table], (count, length) => count * length).Sum();
        }

        var tables = _lengths.Select(lengths => 256 - lengths.AsSpan().Count((byte)0)).Sum(symbols => symbols > 0 ? 17 + symbols : 0);
        var headers = 12 + (2 * components.Length);
        Bytes = (_bits / 8) + tables + headers;
    }

    public JpegFrame Frame { get; }

    public JpegComponent[] Components { get; }

    public int First { get; }

    public int Last { get; }

    public int Shift { get; }

    /// <summary>Whether it adds one bit to what earlier scans sent.</summary>
    public bool IsRefinement { get; }

    /// <summary>Its size with its tables, but for stuffed zeros.</summary>
    public long Bytes { get; }

    public void WriteTo(ByteWriter output)
    {
        var tables = new ByteWriter();
        List<int> codes = [];
        for (var table = 0; table < _lengths.Length; table++)
        {
            var lengths = _lengths[table];
            codes.AddRange(HuffmanCode.Codes(lengths).Zip(lengths, (code, length) => (code << 8) | length));
            var symbols = Enumerable.Range(0, 256).Where(symbol => lengths[symbol] > 0).OrderBy(symbol => lengths[symbol]).ToList();
            if (symbols.Count > 0)
            {
                tables.Byte(((table / 2) << 4) | (table % 2));
                Enumerable.Range(1, 16).Select(length => lengths.AsSpan().Count((byte)length)).Concat(symbols).ToList()
                    .ForEach(value => tables.Byte(value));
            }
        }

        var header = new ByteWriter().Byte(Components.Length);
        for (var channel = 0; channel < Components.Length; channel++)
        {
            header.Byte(Components[channel].Id).Byte(channel == 0 ? 0 : Last == 0 ? 0x10 : 0x11);
        }

        header.Byte(First).Byte(Last).Byte(IsRefinement ? ((Shift + 1) << 4) | Shift : Shift);
        new JpegSegment(JpegFile.HuffmanTables, tables.ToArray()).WriteTo(output);
        new JpegSegment(JpegFile.StartOfScan, header.ToArray()).WriteTo(output);
        var writer = new JpegBitWriter([.. codes], _bits);
        JpegScanCoder.Code(this, ref writer);
        writer.Finish(output);
    }
}
