using System.Text;

namespace AssetPipeline.Engine.Core;

/// <summary>Builds a binary structure whose lengths and offsets can be filled in afterwards.</summary>
internal sealed class ByteWriter(bool littleEndian = false, int capacity = 256)
{
    private byte[] _buffer = new byte[capacity];

    public int Length { get; private set; }

    public Span<byte> Written => _buffer.AsSpan(0, Length);

    public static byte[] Join(IEnumerable<ReadOnlyMemory<byte>> parts)
    {
        var all = parts.ToList();
        var joined = new ByteWriter(capacity: all.Sum(part => part.Length));
        all.ForEach(part => joined.Bytes(part.Span));
        return joined._buffer;
    }

    public ByteWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Grow(bytes.Length));
        return this;
    }

    public ByteWriter Text(string text) => Bytes(Encoding.Latin1.GetBytes(text));

    public ByteWriter Zeros(int count)
    {
        Grow(count);
        return this;
    }

    public ByteWriter Byte(int value) => Number(value, 1);

    public ByteWriter UInt16(long value) => Number(value, 2);

    public ByteWriter UInt32(long value) => Number(value, 4);

    public ByteWriter Number(long value, int size) => Zeros(size).Patch(Length - size, value, size);

    public ByteWriter Patch(int position, long value, int size)
    {
        for (var i = 0; i < size; i++)
        {
            _buffer[position + (littleEndian ? i : size - 1 - i)] = (byte)(value >> (8 * i));
        }

        return this;
    }

    public ByteWriter PadToEven() => Zeros(Length & 1);

    public byte[] ToArray() => Written.ToArray();

    private Span<byte> Grow(int count)
    {
        if (count > _buffer.Length - Length)
        {
            Array.Resize(ref _buffer, Math.Max(checked(Length + count), (int)Math.Min(2L * _buffer.Length, Array.MaxLength)));
        }

        Length += count;
        return _buffer.AsSpan(Length - count, count);
    }
}
