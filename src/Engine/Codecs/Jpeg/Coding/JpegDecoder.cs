using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>
/// Reads the coefficients of a sequential or progressive Huffman JPEG. It refuses all damage, since decoders differ on that.
/// </summary>
internal sealed class JpegDecoder(JpegFrame frame, bool isProgressive)
{
    private const int MaxScans = 128, MaxTables = 512, NotSent = 99;

    // DC tables 0 to 3, then AC tables 0 to 3.
    private readonly ushort[]?[] _tables = new ushort[]?[8];

    // For each channel and coefficient, how many low bits are still to come.
    private readonly Dictionary<JpegComponent, int[]> _missing =
        frame.Components.ToDictionary(c => c, _ => Enumerable.Repeat(NotSent, 64).ToArray());
    private int _restartInterval, _tableCount, _first, _last, _shift, _emptyBlocks;

    private bool IsComplete => _missing.Values.All(bits => Array.TrueForAll(bits, missing => missing == 0));

    public static JpegFrame Decode(JpegFile jpeg)
    {
        var scans = jpeg.Segments.FindAll(segment => segment.Marker == JpegFile.StartOfScan);
        var afterHeader = jpeg.Segments.SkipWhile(segment => segment.Marker != JpegFile.StartOfScan);
        if (jpeg.Segments.FindAll(segment => segment.IsFrame) is not [var header] || scans.Count > MaxScans
            || afterHeader.Any(segment =>
                segment.Marker is not (JpegFile.StartOfScan or JpegFile.HuffmanTables or JpegFile.RestartInterval)))
        {
            throw JpegBitReader.Damaged();
        }

        var frame = new JpegFrame(header, scans.Sum(scan => (long)scan.Scan.Length));
        var decoder = new JpegDecoder(frame, header.Marker == JpegFrame.Progressive);
        jpeg.Segments.ForEach(segment => decoder.Read(segment));

        // Decoders smooth a picture whose scans are incomplete, and would not smooth ours.
        return decoder.IsComplete ? frame : throw JpegBitReader.Damaged();
    }

    /// <summary>
    /// The segments up to the picture's last bit. Where the scans cannot be decoded, those from there on stay as they are.
    /// </summary>
    public static List<JpegSegment> CutAfterPicture(List<JpegSegment> segments)
    {
        List<JpegSegment> used = [];
        try
        {
            var header = segments.Find(segment => segment.IsFrame);
            var decoder =
                new JpegDecoder(new(header, segments.Sum(segment => (long)segment.Scan.Length)), header.Marker == JpegFrame.Progressive);
            while (used.Count < Math.Min(segments.Count, MaxTables) && !decoder.IsComplete)
            {
                var segment = segments[used.Count];
                used.Add(segment with { Scan = segment.Scan[..decoder.Read(segment)] });
            }

            return decoder.IsComplete ? used : [.. used, .. segments[used.Count..]];
        }
        catch (InvalidDataException)
        {
            return [.. used, .. segments[used.Count..]];
        }
    }

    /// <summary>Returns how many bytes of a scan's data hold its blocks.</summary>
    private int Read(JpegSegment segment)
    {
        var reader = new ByteReader(segment.Data);
        while (segment.Marker == JpegFile.HuffmanTables && reader.Remaining > 0)
        {
            var (kind, counts) = (reader.Byte(), reader.Take(16).ToArray());
            var slot = (kind & ~0x13) == 0 && ++_tableCount <= MaxTables ? (kind >> 2) | (kind & 3) : throw JpegBitReader.Damaged();
            _tables[slot] = JpegBitReader.Table(counts, reader.Take(counts.Sum(count => count)).Span);
        }

        _restartInterval = segment.Marker == JpegFile.RestartInterval ? reader.UInt16() : _restartInterval;
        return segment.Marker == JpegFile.StartOfScan ? ReadScan(reader, segment.Scan.Span) : 0;
    }

    private int ReadScan(ByteReader header, ReadOnlySpan<byte> data)
    {
        var channels = Enumerable.Range(0, header.Byte()).Select(_ => (Id: header.Byte(), Tables: header.Byte())).ToArray();
        var scanned =
            Array.ConvertAll(channels, channel => Array.Find(frame.Components, c => c.Id == channel.Id) ?? throw JpegBitReader.Damaged());
        var (first, last, shifts) = (header.Byte(), header.Byte(), header.Byte());
        (_first, _last, _shift, var isRefinement) = isProgressive ? (first, last, shifts & 15, shifts >= 16) : (0, 63, 0, false);
        if (scanned.Length == 0 || _first > _last || _last > 63 || _shift > 10
            || (isProgressive && (_first == 0 ? _last > 0 : scanned.Length > 1)))
        {
            throw JpegBitReader.Damaged();
        }

        foreach (var component in scanned)
        {
            var band = _missing[component].AsSpan(_first..(_last + 1));
            band.Fill(band.ContainsAnyExcept(isRefinement ? _shift + 1 : NotSent) ? throw JpegBitReader.Damaged() : _shift);
        }

        ushort[] Table(int slot, bool isUsed) => isUsed ? _tables[slot] ?? throw JpegBitReader.Damaged() : [];
        var dc = Array.ConvertAll(channels, channel => Table((channel.Tables >> 4) & 3, _first == 0 && !isRefinement));
        var ac = Array.ConvertAll(channels, channel => Table(4 + (channel.Tables & 3), _last > 0));
        return ReadBlocks(new(data), scanned, dc, ac, isRefinement);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadBlocks(JpegBitReader bits, JpegComponent[] scanned, ushort[][] dc, ushort[][] ac, bool isRefinement)
    {
        var ((across, down), layout, previous) = (frame.Units(scanned), JpegFrame.Layout(scanned), new int[scanned.Length]);
        _emptyBlocks = 0;
        for (var unit = 0; unit < across * down; unit++)
        {
            if (_restartInterval > 0 && unit > 0 && unit % _restartInterval == 0)
            {
                bits.Restart((unit / _restartInterval) - 1);
                Array.Clear(previous);
                _emptyBlocks = 0;
            }

            var (y, x) = Math.DivRem(unit, across);
            foreach (var (channel, start, right, below) in layout)
            {
                var block = scanned[channel].Coefficients.AsSpan(64 * (start + (x * right) + (y * below)), 64);
                if (_first == 0 && isRefinement)
                {
                    block[0] |= (short)(bits.Bits(1) << _shift);
                }
                else if (_first == 0)
                {
                    var size = bits.Symbol(dc[channel]);
                    previous[channel] += size <= 11 ? bits.Signed(size) : throw JpegBitReader.Damaged();
                    var value = previous[channel] << _shift;
                    block[0] = value is >= -1024 and < 1024 ? (short)value : throw JpegBitReader.Damaged();
                }

                if (_last > 0 && isRefinement)
                {
                    Refine(ref bits, block, ac[channel]);
                }
                else if (_last > 0)
                {
                    ReadBand(ref bits, block, ac[channel]);
                }
            }
        }

        return bits.Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadBand(ref JpegBitReader bits, Span<short> block, ushort[] table)
    {
        for (var k = Math.Max(_first, 1); _emptyBlocks == 0 && k <= _last; k++)
        {
            var symbol = bits.Symbol(table);
            var (run, size) = (symbol >> 4, symbol & 15);
            if (size == 0 && run < 15)
            {
                _emptyBlocks = isProgressive ? (1 << run) + bits.Bits(run) : 1;
            }
            else
            {
                k += run;
                var isValid = k <= _last && size + _shift <= 10;
                block[isValid ? k : throw JpegBitReader.Damaged()] = (short)(bits.Signed(size) << _shift);
            }
        }

        _emptyBlocks = Math.Max(0, _emptyBlocks - 1);
    }

    // A run counts only zeros. Each coefficient that is already set gets one more bit as it is passed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refine(ref JpegBitReader bits, Span<short> block, ushort[] table)
    {
        for (var k = _first; k <= _last; k++)
        {
            var (run, value) = (64, 0);
            if (_emptyBlocks == 0)
            {
                var symbol = bits.Symbol(table);
                (run, var size) = (symbol >> 4, symbol & 15);
                if (size == 0 && run < 15)
                {
                    (_emptyBlocks, run) = ((1 << run) + bits.Bits(run), 64);
                }

                value = size <= 1 && _shift < 10 ? bits.Signed(size) << _shift : throw JpegBitReader.Damaged();
            }

            for (; k <= _last && (block[k] != 0 || run-- > 0); k++)
            {
                if (block[k] != 0)
                {
                    block[k] += (short)((bits.Bits(1) << _shift) * (block[k] > 0 ? 1 : -1));
                }
            }

            if (value != 0)
            {
                block[k <= _last ? k : throw JpegBitReader.Damaged()] = (short)value;
            }
        }

        _emptyBlocks = Math.Max(0, _emptyBlocks - 1);
    }
}
