using System.Text;

namespace AssetPipeline.Engine.Core;

/// <summary>Reads a binary structure, and throws <see cref="EndOfStreamException"/> on leaving it.</summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> data, bool littleEndian = false)
{
    public int Position { get; private set; }

    public int Remaining => data.Length - Position;

    /// <summary>Whether this is how a parser says that a file is cut short, corrupt or of a kind that it cannot follow.</summary>
    public static bool IsBadInput(Exception exception) =>
        exception is EndOfStreamException or InvalidDataException or OverflowException or NotSupportedException;

    public ByteReader Seek(long position)
    {
        Position = position >= 0 && position <= data.Length ? (int)position : throw EndsEarly();
        return this;
    }

    public ByteReader Skip(long count) => count >= 0 ? Seek(Position + count) : throw EndsEarly();

    public ReadOnlyMemory<byte> Take(long count)
    {
        var start = Position;
        return data[start..Skip(count).Position];
    }

    public ReadOnlyMemory<byte> TakeAtMost(long count) => Take(Math.Min(count, Remaining));

    public ReadOnlyMemory<byte> Rest() => Take(Remaining);

    /// <summary>The next byte, which stays unread, or -1 at the end.</summary>
    public int Peek() => Remaining > 0 ? data.Span[Position] : -1;

    public byte Byte() => Remaining > 0 ? data.Span[Position++] : throw EndsEarly();

    public int UInt16() => (int)Number(2);

    public long UInt32() => Number(4);

    public int Int32() => (int)Number(4);

    /// <summary>An unsigned number of 0 to 8 bytes. Eight bytes can come out negative, which no position accepts.</summary>
    public long Number(int size)
    {
        var bytes = Take(size).Span;
        long value = 0;
        for (var i = 0; i < size; i++)
        {
            value = (value << 8) | bytes[littleEndian ? size - 1 - i : i];
        }

        return value;
    }

    public string Text(int length) => Encoding.Latin1.GetString(Take(length).Span);

    /// <summary>Text up to the next NUL, which is consumed, or up to the end.</summary>
    public string TerminatedText()
    {
        var length = data.Span[Position..].IndexOf((byte)0);
        var text = Text(length < 0 ? Remaining : length);
        TakeAtMost(1);
        return text;
    }

    private static EndOfStreamException EndsEarly() => new();
}
