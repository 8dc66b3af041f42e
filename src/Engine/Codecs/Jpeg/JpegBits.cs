using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>Reads a scan's entropy-coded data. Running into a marker or the end means that blocks are missing.</summary>
internal ref struct JpegBits(ReadOnlySpan<byte> coded)
{
    private readonly ReadOnlySpan<byte> _coded = coded;
    private int _at, _byte, _left;

    public int Read(int count)
    {
        var value = 0;
        while (count-- > 0)
        {
            if (_left == 0)
            {
                (_byte, _left) = (_coded.U8(_at++), 8);
                if (_byte == 0xFF && _coded.U8(_at++) != 0)
                {
                    throw new InvalidDataException("part of its picture data is missing");
                }
            }

            value = (value << 1) | ((_byte >> --_left) & 1);
        }

        return value;
    }

    /// <param name="table">As in the file: sixteen counts, then the symbols.</param>
    public int Symbol(byte[]? table)
    {
        for (int length = 0, code = 0, index = 16; table is not null && length < 16; length++)
        {
            code = (code << 1) | Read(1);
            if (code < table[length])
            {
                return table[index + code];
            }

            code -= table[length];
            index += table[length];
        }

        throw new InvalidDataException("its picture data holds an invalid code");
    }

    public void Restart(int number)
    {
        while (_coded.U8(_at) != 0xFF || _coded.U8(_at + 1) is 0 or 0xFF)
        {
            _at++;
        }

        if (_coded[_at + 1] != 0xD0 + (number & 7))
        {
            throw new InvalidDataException("part of its picture data is missing");
        }

        (_at, _left) = (_at + 2, 0);
    }
}
