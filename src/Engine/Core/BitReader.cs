namespace AssetPipeline.Engine.Core;

/// <summary>Reads bits, highest first.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> data)
{
    private readonly ReadOnlySpan<byte> _data = data;
    private long _position;

    public int Read(int count)
    {
        if (count > (8L * _data.Length) - _position)
        {
            throw new EndOfStreamException();
        }

        var value = 0;
        for (; count > 0; count--, _position++)
        {
            value = (value << 1) | ((_data[(int)(_position >> 3)] >> (7 - (int)(_position & 7))) & 1);
        }

        return value;
    }

    public bool Flag() => Read(1) == 1;

    public void Skip(int count) => _position += count;

    public void SkipToByte() => _position = (_position + 7) & ~7;
}
