namespace AssetPipeline.Engine.Core;

/// <summary>Reads bits, highest first.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> data)
{
    private readonly ReadOnlySpan<byte> _data = data;
    private long _position;

    public int Read(int count)
    {
        var value = 0;
        for (; count > 0; count--, _position++)
        {
            value = (value << 1) | ((_data.U8(_position >> 3) >> (7 - (int)(_position & 7))) & 1);
        }

        return value;
    }

    public void SkipToByte() => _position = (_position + 7) & ~7;
}
