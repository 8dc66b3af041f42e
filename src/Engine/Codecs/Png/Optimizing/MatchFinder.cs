using System.Runtime.CompilerServices;

namespace AssetPipeline.Engine.Codecs.Png.Optimizing;

/// <summary>Finds earlier copies of the bytes at each position, in binary trees of the window's suffixes, one tree for each hash.</summary>
internal sealed class MatchFinder(byte[] data, int maxDepth)
{
    private const int HashBits = 15, WindowMask = DeflateToken.Window - 1;

    // Positions are stored plus the window's size, so that 0 is always out of reach.
    private readonly int[] _roots = new int[1 << HashBits];
    private readonly int[] _children = new int[2 * Math.Min(DeflateToken.Window, data.Length)];

    /// <summary>Must be called for every position in turn. Adds ever longer matches, and returns the longest length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Advance(int position, List<DeflateToken>? matches)
    {
        var (maxLength, best) = (Math.Min(DeflateToken.MaxLength, data.Length - position), DeflateToken.MinLength - 1);
        if (maxLength < DeflateToken.MinLength)
        {
            return 0;
        }

        var hash = ((uint)(data[position] | (data[position + 1] << 8) | (data[position + 2] << 16)) * 0x9E3779B1) >> (32 - HashBits);
        var (node, less, greater, lessLength, greaterLength) =
            (_roots[hash], 2 * (position & WindowMask), (2 * (position & WindowMask)) + 1, 0, 0);
        _roots[hash] = position + DeflateToken.Window;
        for (var depth = maxDepth; depth > 0 && node > position; depth--)
        {
            var (earlier, slot, length) = (node - DeflateToken.Window, 2 * (node & WindowMask), Math.Min(lessLength, greaterLength));
            length += data.AsSpan(earlier + length, maxLength - length)
                .CommonPrefixLength(data.AsSpan(position + length, maxLength - length));
            if (length > best)
            {
                best = length;
                matches?.Add(new((ushort)length, (ushort)(position - earlier)));
            }

            if (length == maxLength)
            {
                (_children[less], _children[greater]) = (_children[slot], _children[slot + 1]);
                return best;
            }

            if (data[earlier + length] < data[position + length])
            {
                (_children[less], less, lessLength) = (node, slot + 1, length);
                node = _children[less];
            }
            else
            {
                (_children[greater], greater, greaterLength) = (node, slot, length);
                node = _children[greater];
            }
        }

        _children[less] = _children[greater] = 0;
        return best;
    }
}
