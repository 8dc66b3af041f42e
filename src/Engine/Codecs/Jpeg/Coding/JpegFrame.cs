using System.Runtime.Intrinsics;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>One channel's blocks of 64 coefficients, in zigzag order, padded to whole coding units.</summary>
internal sealed class JpegComponent(int id, int across, int down)
{
    private readonly ulong[]?[] _masks = new ulong[]?[16];

    public int Id => id;

    /// <summary>Blocks across one coding unit.</summary>
    public int Across => across;

    public int Down => down;

    /// <summary>Blocks across the picture, without padding.</summary>
    public int Columns { get; set; }

    public int Rows { get; set; }

    public int Stride { get; set; }

    public short[] Coefficients { get; set; } = [];

    /// <summary>For each block, a bit for each coefficient that is not zero once <paramref name="shift"/> low bits are gone.</summary>
    public ulong[] Masks(int shift)
    {
        if (_masks[shift] is { } known)
        {
            return known;
        }

        var masks = new ulong[Coefficients.Length / 64];
        var limit = Vector128.Create((short)(1 << shift));
        for (var i = 0; i < Coefficients.Length; i += 16)
        {
            var low = Vector128.GreaterThanOrEqual(Vector128.Abs(Vector128.Create(Coefficients, i)), limit);
            var high = Vector128.GreaterThanOrEqual(Vector128.Abs(Vector128.Create(Coefficients, i + 8)), limit);
            masks[i / 64] |= (ulong)Vector128.Narrow(low, high).ExtractMostSignificantBits() << (i % 64);
        }

        return _masks[shift] = masks;
    }
}

/// <summary>A JPEG's channels, and the order in which a scan visits their blocks.</summary>
internal sealed class JpegFrame
{
    private const int MaxBlocksInUnit = 10, MaxBlocks = 1 << 24;

    private readonly int _unitsAcross, _unitsDown;

    /// <summary><paramref name="codedBytes"/> bounds the memory: every block takes at least one bit.</summary>
    public JpegFrame(JpegFrameHeader header, long codedBytes)
    {
        var (width, height) = header.Size;
        Components = Array.ConvertAll(header.Channels, channel => new JpegComponent(channel.Id, channel.Across, channel.Down));
        if (header.Marker > JpegFrameHeader.Progressive || header.Precision != 8 || header.Size.Area == 0 || Components.Length is < 1 or > 4
            || Components.Any(component => component.Across is < 1 or > 4 || component.Down is < 1 or > 4))
        {
            throw new InvalidDataException("its frame is of an unusual kind");
        }

        var (unitWidth, unitHeight) = (8 * Components.Max(component => component.Across), 8 * Components.Max(component => component.Down));
        (_unitsAcross, _unitsDown) = (Cover(width, unitWidth), Cover(height, unitHeight));
        foreach (var component in Components)
        {
            (component.Columns, component.Rows) = (Cover(width * component.Across, unitWidth), Cover(height * component.Down, unitHeight));
            component.Stride = _unitsAcross * component.Across;
            component.Coefficients = component.Columns * component.Rows <= Math.Min(8 * codedBytes, MaxBlocks)
                ? new short[64 * component.Stride * _unitsDown * component.Down]
                : throw new EndOfStreamException();
        }
    }

    public JpegComponent[] Components { get; }

    /// <summary>Whether one scan can name and hold every channel.</summary>
    public bool CanInterleave => Components.DistinctBy(component => component.Id).Count() == Components.Length
        && (Components.Length == 1 || Components.Sum(component => component.Across * component.Down) <= MaxBlocksInUnit);

    /// <summary>A scan of one channel goes block by block and leaves out the padding; one of several goes unit by unit.</summary>
    public (int Across, int Down) Units(JpegComponent[] scanned) =>
        scanned is [var only] ? (only.Columns, only.Rows) : (_unitsAcross, _unitsDown);

    /// <summary>The blocks of one unit: the channel's place in the scan, the first block, and the steps to the next units.</summary>
    public static (int Channel, int First, int Right, int Below)[] Layout(JpegComponent[] scanned) => scanned is [var only]
        ? [(0, 0, 1, only.Stride)]
        : [.. scanned.SelectMany((component, channel) => Enumerable.Range(0, component.Across * component.Down).Select(i =>
            (channel, (i / component.Across * component.Stride) + (i % component.Across),
                component.Across, component.Down * component.Stride)))];

    private static int Cover(int length, int step) => (length + step - 1) / step;
}
