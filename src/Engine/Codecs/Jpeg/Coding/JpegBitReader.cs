using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>Reads a scan's bits. Past a marker or the end it supplies zeros, and <see cref="Finish"/> objects if any was used.</summary>
internal ref struct JpegBitReader(ReadOnlySpan<byte> data)
{
    private const int FirstRestartMarker = 0xD0;

    private readonly ReadOnlySpan<byte> _data = data;
    private ulong _bits;
    private int _count, _position, _invented;

    /// <summary>A table that maps the next 16 bits to a code's length, in the high byte, and its symbol.</summary>
    public static ushort[] Table(ReadOnlySpan<byte> countsByLength, ReadOnlySpan<byte> symbols)
    {
        var table = new ushort[1 << 16];
        for (int length = 1, next = 0, code = 0; length <= 16; length++)
        {
            for (var i = 0; i < countsByLength[length - 1]; i++, code += 1 << (16 - length))
            {
                table.AsSpan(code < table.Length ? code : throw Damaged(), 1 << (16 - length))
                    .Fill((ushort)((length << 8) | symbols[next++]));
            }
        }

        return table;
    }

    public static InvalidDataException Damaged() => new("its picture data is damaged");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Symbol(ushort[] table)
    {
        Need(16);
        var entry = table[(_bits >> (_count - 16)) & 0xFFFF];
        _count -= entry >> 8;
        return entry != 0 ? entry & 255 : throw (_count - _invented < 16 ? Missing() : Damaged());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bits(int count)
    {
        Need(count);
        _count -= count;
        return (int)(_bits >> _count) & ((1 << count) - 1);
    }

    /// <summary>A value of <paramref name="size"/> bits, negative when its first bit is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Signed(int size)
    {
        var value = Bits(size);
        return value + ((((2 * value) - (1 << size)) >> 31) & (1 - (1 << size)));
    }

    /// <summary>The number of bytes used so far.</summary>
    public readonly int Finish()
    {
        var position = _position;
        for (var unused = _count >= _invented ? (_count - _invented) / 8 : throw Missing(); unused > 0; unused--)
        {
            position -= _data[..position] is [.., 0xFF, 0] ? 2 : 1;
        }

        return position;
    }

    /// <summary>Returns whether there was junk before the marker.</summary>
    public bool Restart(int number)
    {
        var end = Finish();
        var marker = end;
        while (_data[marker..] is not [0xFF, not (0 or 0xFF), ..])
        {
            marker += marker < _data.Length ? 1 : throw new EndOfStreamException();
        }

        _position = _data[marker + 1] == FirstRestartMarker + (number & 7) ? marker + 2 : throw Damaged();
        (_count, _invented) = (0, 0);
        return _data[end..marker].ContainsAnyExcept((byte)0xFF);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Need(int count)
    {
        if (_count < count)
        {
            Fill();
        }
    }

    /// <summary>Blocks that stop at the end of the scan were cut off; those that stop at a restart marker were damaged.</summary>
    private readonly Exception Missing() => _data[_position..].ContainsAnyExcept((byte)0xFF) ? Damaged() : new EndOfStreamException();

    private void Fill()
    {
        for (; _count <= 48; _count += 8)
        {
            _bits <<= 8;
            if (_position < _data.Length && _data[_position] is var value && (value != 0xFF || _data[_position..] is [_, 0, ..]))
            {
                _bits |= value;
                _position += value == 0xFF ? 2 : 1;
            }
            else if ((_invented += 8) > 128)
            {
                throw Missing();
            }
        }
    }
}
