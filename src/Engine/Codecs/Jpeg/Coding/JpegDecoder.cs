using System.Runtime.CompilerServices;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>
/// Reads the coefficients of a sequential or progressive Huffman JPEG. It throws when blocks are missing or unreadable, and goes on
/// through the faults that browsers put up with.
/// </summary>
internal sealed class JpegDecoder
{
    private const int MaxScansAndTables = 512, NotSent = 99, LargestDc = 1023, MaxAcBits = 10, MaxDcBits = 11;

    // DC tables 0 to 3, then AC tables 0 to 3.
    private readonly ushort[]?[] _tables = new ushort[]?[8];

    // For each channel and coefficient, how many low bits are still to come.
    private readonly Dictionary<JpegComponent, int[]> _missing;
    private readonly bool _isProgressive;
    private int _restartInterval, _scansAndTables, _first, _last, _shift, _emptyBlocks;

    private JpegDecoder(JpegFrameHeader header, List<JpegSegment> segments)
    {
        Frame = new(header, segments.Sum(segment => (long)segment.Scan.Length));
        _isProgressive = header.IsProgressive;
        _missing = Frame.Components.ToDictionary(component => component, _ => Enumerable.Repeat(NotSent, 64).ToArray());
    }

    public JpegFrame Frame { get; }

    /// <summary>Whether it met a fault on which decoders can differ, so that these may not be the coefficients that they see.</summary>
    public bool IsIrregular { get; private set; }

    /// <summary>Whether every block has at least its average.</summary>
    public bool HasEveryBlock => _missing.Values.All(bits => bits[0] != NotSent);

    /// <summary>Whether every coefficient is known to its last bit.</summary>
    public bool IsComplete => _missing.Values.All(bits => Array.TrueForAll(bits, missing => missing == 0));

    public static JpegDecoder Decode(JpegFile jpeg)
    {
        var decoder = new JpegDecoder(jpeg.ReadFrame(), jpeg.Segments);
        jpeg.Segments[..(jpeg.Segments.FindLastIndex(segment => segment.IsScan) + 1)].ForEach(segment => decoder.Read(segment));
        return decoder;
    }

    /// <summary>The segments up to the picture's last bit. From a scan with any fault on, they stay as they are.</summary>
    public static List<JpegSegment> CutAfterPicture(JpegFrameHeader header, List<JpegSegment> segments)
    {
        List<JpegSegment> used = [];
        try
        {
            var decoder = new JpegDecoder(header, segments);
            foreach (var segment in segments)
            {
                var length = decoder.Read(segment);
                if (decoder.IsIrregular)
                {
                    break;
                }

                used.Add(segment with { Scan = segment.Scan[..length] });
                if (decoder.IsComplete)
                {
                    return used;
                }
            }
        }
        catch (Exception exception) when (ByteReader.IsBadInput(exception))
        {
            // Whether the file is acceptable is for its reader to say.
        }

        return [.. used, .. segments[used.Count..]];
    }

    /// <summary>Returns how many bytes of a scan's data hold its blocks.</summary>
    private int Read(JpegSegment segment)
    {
        var reader = new ByteReader(segment.Data);
        while (segment.Marker == JpegFile.HuffmanTables && reader.Remaining > 16)
        {
            var (kind, counts) = (reader.Byte(), reader.Take(16).ToArray());
            var (isAc, number) = (kind >> 4, kind & 15);
            var isValid = isAc <= 1 && number <= 3 && ++_scansAndTables <= MaxScansAndTables;
            var slot = isValid ? (4 * isAc) + number : throw JpegBitReader.Damaged();
            _tables[slot] = JpegBitReader.Table(counts, reader.Take(counts.Sum(count => count)).Span);
        }

        _restartInterval = segment.Marker == JpegFile.RestartInterval ? reader.UInt16() : _restartInterval;
        return segment.Marker == JpegFile.StartOfScan ? ReadScan(reader, segment.Scan.Span) : 0;
    }

    private int ReadScan(ByteReader header, ReadOnlySpan<byte> data)
    {
        var channels = Enumerable.Range(0, header.Byte()).Select(_ => (Id: header.Byte(), Tables: header.Byte())).ToArray();

        // Some writers give every channel the same id, and then their order tells them apart.
        var scanned = new JpegComponent[channels.Length];
        for (var i = 0; i < scanned.Length; i++)
        {
            scanned[i] = Frame.Components.Except(scanned).FirstOrDefault(component => component.Id == channels[i].Id)
                ?? throw new InvalidDataException("a scan names an unknown channel");
        }

        var (first, last, shifts) = (header.Byte(), header.Byte(), header.Byte());
        (_first, _last, _shift, var isRefinement) = _isProgressive ? (first, last, shifts & 15, shifts >= 16) : (0, 63, 0, false);
        var mixesBands = _isProgressive && (_first == 0 ? _last > 0 : scanned.Length > 1);
        if (scanned.Length == 0 || _first > _last || _last > 63 || mixesBands || ++_scansAndTables > MaxScansAndTables)
        {
            throw new InvalidDataException("a scan's header is invalid");
        }

        foreach (var component in scanned)
        {
            var band = _missing[component].AsSpan(_first..(_last + 1));
            IsIrregular |= _shift >= MaxAcBits || band.ContainsAnyExcept(isRefinement ? _shift + 1 : NotSent);
            band.Fill(_shift);
        }

        ushort[] Table(int slot, bool isUsed) => isUsed ? _tables[slot] ?? throw JpegBitReader.Damaged() : [];
        var dc = Array.ConvertAll(channels, channel => Table((channel.Tables >> 4) & 3, _first == 0 && !isRefinement));
        var ac = Array.ConvertAll(channels, channel => Table(4 + (channel.Tables & 3), _last > 0));
        return ReadBlocks(new(data), scanned, dc, ac, isRefinement);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadBlocks(JpegBitReader bits, JpegComponent[] scanned, ushort[][] dc, ushort[][] ac, bool isRefinement)
    {
        var ((across, down), layout, previous) = (Frame.Units(scanned), JpegFrame.Layout(scanned), new int[scanned.Length]);
        _emptyBlocks = 0;
        for (var unit = 0; unit < across * down; unit++)
        {
            if (_restartInterval > 0 && unit > 0 && unit % _restartInterval == 0)
            {
                IsIrregular |= bits.Restart((unit / _restartInterval) - 1);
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
                    previous[channel] += bits.Signed(size & 15);
                    var value = previous[channel] << _shift;
                    IsIrregular |= size > MaxDcBits || value is > LargestDc or < ~LargestDc;
                    block[0] = (short)value;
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
                _emptyBlocks = _isProgressive ? (1 << run) + bits.Bits(run) : 1;
            }
            else
            {
                k += run;
                IsIrregular |= k > _last || size + _shift > MaxAcBits;
                block[Math.Min(k, 63)] = (short)(bits.Signed(size) << _shift);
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

                IsIrregular |= size > 1;
                value = bits.Signed(Math.Min(size, 1)) << _shift;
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
                IsIrregular |= k > _last;
                block[Math.Min(k, 63)] = (short)value;
            }
        }

        _emptyBlocks = Math.Max(0, _emptyBlocks - 1);
    }
}
