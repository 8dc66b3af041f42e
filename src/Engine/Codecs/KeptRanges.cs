using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs;

/// <summary>The parts of a file that are still pointed at, packed together in their old order. Shared bytes stay shared.</summary>
internal sealed class KeptRanges
{
    private readonly ReadOnlyMemory<byte> _source;
    private readonly List<(long Start, long End, long Packed)> _ranges = [];

    public KeptRanges(ReadOnlyMemory<byte> source, IEnumerable<(long Start, long Length)> ranges)
    {
        _source = source;
        foreach (var (start, length) in ranges.Where(range => range.Length != 0).Order())
        {
            if (start < 0 || length < 0 || length > source.Length || start > source.Length - length)
            {
                throw new InvalidDataException("its pixel data lies outside the file");
            }

            if (_ranges is [.., var last] && start <= last.End)
            {
                _ranges[^1] = last with { End = Math.Max(last.End, start + length) };
            }
            else
            {
                _ranges.Add((start, start + length, Length));
            }
        }
    }

    public long Length => _ranges is [.., var last] ? last.Packed + last.End - last.Start : 0;

    /// <summary>Where the start of one of the ranges ends up, counted from the first packed byte.</summary>
    public long Map(long start)
    {
        var index = ~_ranges.BinarySearch((start, long.MaxValue, 0)) - 1;
        return index < 0 ? 0 : _ranges[index].Packed + Math.Min(start, _ranges[index].End) - _ranges[index].Start;
    }

    public void WriteTo(ByteWriter output) => _ranges.ForEach(range => output.Bytes(_source.Span[(int)range.Start..(int)range.End]));
}
