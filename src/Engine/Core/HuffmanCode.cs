namespace AssetPipeline.Engine.Core;

/// <summary>Optimal prefix codes of limited length.</summary>
internal static class HuffmanCode
{
    /// <summary>The length of each symbol's code, by package-merge; 0 for a symbol that never occurs.</summary>
    public static byte[] Lengths(ReadOnlySpan<long> counts, int maxLength)
    {
        // Among equal counts the last symbol sorts first, and so gets the longest code.
        const int SymbolBits = 9, SymbolMask = (1 << SymbolBits) - 1;
        Span<long> leaves = stackalloc long[counts.Length];
        var used = 0;
        for (var symbol = 0; symbol < counts.Length; symbol++)
        {
            leaves[used] = (counts[symbol] << SymbolBits) + (SymbolMask - symbol);
            used += counts[symbol] > 0 ? 1 : 0;
        }

        leaves[..used].Sort();
        Span<bool> isLeaf = stackalloc bool[maxLength * 2 * used];
        Span<long> below = stackalloc long[2 * used], level = stackalloc long[2 * used];
        for (int depth = 0, packages = 0; depth < maxLength; depth++, packages = (used + packages) / 2)
        {
            for (int leaf = 0, package = 0; leaf + package < used + packages;)
            {
                var packed = package < packages ? below[2 * package] + below[(2 * package) + 1] : long.MaxValue;
                var takesLeaf = isLeaf[(depth * 2 * used) + leaf + package] = leaf < used && leaves[leaf] >> SymbolBits <= packed;
                level[leaf + package] = takesLeaf ? leaves[leaf] >> SymbolBits : packed;
                (leaf, package) = takesLeaf ? (leaf + 1, package) : (leaf, package + 1);
            }

            level.CopyTo(below);
        }

        var lengths = new byte[counts.Length];
        for (int depth = maxLength - 1, taken = Math.Max((2 * used) - 2, used); depth >= 0 && taken > 0; depth--)
        {
            var leafCount = isLeaf.Slice(depth * 2 * used, taken).Count(true);
            foreach (var leaf in leaves[..leafCount])
            {
                lengths[SymbolMask - (leaf & SymbolMask)]++;
            }

            taken = 2 * (taken - leafCount);
        }

        return lengths;
    }

    /// <summary>The canonical codes: shorter first, then in the order of the symbols.</summary>
    public static int[] Codes(byte[] lengths)
    {
        var codes = new int[lengths.Length];
        for (int length = 1, next = 0; length <= 16; length++, next <<= 1)
        {
            for (var symbol = 0; symbol < lengths.Length; symbol++)
            {
                codes[symbol] = lengths[symbol] == length ? next++ : codes[symbol];
            }
        }

        return codes;
    }
}
