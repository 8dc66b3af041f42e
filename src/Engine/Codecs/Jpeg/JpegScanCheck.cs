using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>Walks the Huffman codes of every scan, without making pixels, to prove that no block is missing.</summary>
internal sealed class JpegScanCheck
{
    private readonly Dictionary<int, byte[]> _tables = [];
    private readonly List<Component> _components = [];
    private readonly int _width, _height;
    private readonly bool _isProgressive;
    private int _restartInterval, _emptyBlocks;

    private JpegScanCheck(JpegLayout layout)
    {
        var frame = layout.Frame.Data.Span;
        (_width, _height, _isProgressive) = (frame.U16Be(3), frame.U16Be(1), layout.IsProgressive);
        for (var i = 0; i < frame.U8(5); i++)
        {
            var sampling = frame.U8(7 + (3 * i));
            _components.Add((sampling >> 4, sampling & 15) is ( >= 1 and <= 4, >= 1 and <= 4)
                ? new(frame.U8(6 + (3 * i)), sampling >> 4, sampling & 15)
                : throw new InvalidDataException("its sampling factors are invalid"));
        }
    }

    public static void Verify(JpegLayout layout)
    {
        var check = new JpegScanCheck(layout);
        layout.Segments.ForEach(check.Read);

        // An encoder may leave out the finer scans, but then it closes the file.
        var needed = layout.HasEndMarker ? 1 : ulong.MaxValue;
        if (check._components.Exists(component => ((layout.HasEndMarker ? component.Begun : component.Finished) & needed) != needed))
        {
            throw new EndOfStreamException();
        }
    }

    private void Read(JpegSegment segment)
    {
        var data = segment.Data.Span;
        if (segment.IsScan)
        {
            ReadScan(data, new(segment.Scan.Span));
        }
        else if (segment.Marker == 0xDD)
        {
            _restartInterval = data.U16Be(0);
        }

        while (segment.Marker == 0xC4 && data.Length > 16)
        {
            var table = data.Part(1, 16 + data[1..17].ToArray().Sum(count => count));
            _tables[data[0]] = table.ToArray();
            data = data[(1 + table.Length)..];
        }
    }

    private void ReadScan(ReadOnlySpan<byte> header, JpegBits bits)
    {
        var count = header.U8(0);
        var (first, last, approximation) = (header.U8(1 + (2 * count)), header.U8(2 + (2 * count)), header.U8(3 + (2 * count)));
        (first, last, approximation) = _isProgressive ? (first, last, approximation) : (0, 63, 0);
        if (count == 0 || first > last || last > 63 || (first > 0 && count > 1))
        {
            throw new InvalidDataException("a scan's header is invalid");
        }

        var band = (ulong.MaxValue >> (63 - last)) & (ulong.MaxValue << first);
        List<(Component Component, byte[]? Dc, byte[]? Ac)> parts = [];
        for (var i = 0; i < count; i++)
        {
            var (id, tables) = (header[1 + (2 * i)], header[2 + (2 * i)]);
            var component = _components.Find(c => c.Id == id && !parts.Exists(part => part.Component == c))
                ?? throw new InvalidDataException("a scan names an unknown channel");
            component.Begun |= band;
            component.Finished |= (approximation & 15) == 0 ? band : 0;
            var part = (component, _tables.GetValueOrDefault(tables >> 4), _tables.GetValueOrDefault(16 + (tables & 15)));
            parts.AddRange(Enumerable.Repeat(part, count == 1 ? 1 : component.Across * component.Down));
        }

        var (across, down) = count == 1 ? (parts[0].Component.Across, parts[0].Component.Down) : (1, 1);
        var units = Units(_width * across, _components.Max(c => c.Across)) * Units(_height * down, _components.Max(c => c.Down));
        var nonZero = first > 0 ? parts[0].Component.NonZero ??= new ulong[units] : null;
        var (refines, unused) = (approximation > 15, 0UL);
        _emptyBlocks = 0;
        for (var unit = 0; unit < units; unit++)
        {
            if (_restartInterval > 0 && unit > 0 && unit % _restartInterval == 0)
            {
                bits.Restart((unit / _restartInterval) - 1);
                _emptyBlocks = 0;
            }

            foreach (var (_, dc, ac) in parts)
            {
                if (first == 0)
                {
                    bits.Read(refines ? 1 : bits.Symbol(dc) & 15);
                }

                SkipAc(ref bits, ac, Math.Max(first, 1), last, refines, ref nonZero is null ? ref unused : ref nonZero[unit]);
            }
        }

        static int Units(int samples, int factor) => (samples + (8 * factor) - 1) / (8 * factor);
    }

    private void SkipAc(ref JpegBits bits, byte[]? table, int k, int last, bool refines, ref ulong nonZero)
    {
        for (; k <= last && _emptyBlocks == 0; k++)
        {
            var symbol = bits.Symbol(table);
            var (zeros, size) = (symbol >> 4, symbol & 15);
            if (size == 0 && zeros < 15)
            {
                _emptyBlocks = _isProgressive ? (1 << zeros) + bits.Read(zeros) : 1;
                break;
            }

            bits.Read(size);
            // A refining scan counts only coefficients that are still zero, and has one bit for each of the others.
            for (; refines && k <= last && (((nonZero >> k) & 1) != 0 || zeros-- > 0); k++)
            {
                bits.Read((int)(nonZero >> k) & 1);
            }

            k += refines ? 0 : zeros;
            nonZero |= size > 0 && k < 64 ? 1UL << k : 0;
        }

        if (_emptyBlocks > 0)
        {
            _emptyBlocks--;
            for (; refines && k <= last; k++)
            {
                bits.Read((int)(nonZero >> k) & 1);
            }
        }
    }

    private sealed class Component(int id, int across, int down)
    {
        public int Id => id;

        public int Across => across;

        public int Down => down;

        /// <summary>One bit for each coefficient that some scan has covered.</summary>
        public ulong Begun { get; set; }

        /// <summary>One bit for each coefficient that is known to its last digit.</summary>
        public ulong Finished { get; set; }

        public ulong[]? NonZero { get; set; }
    }
}
