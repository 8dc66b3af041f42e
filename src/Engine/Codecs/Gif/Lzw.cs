namespace AssetPipeline.Engine.Codecs.Gif;

internal static class Lzw
{
    private const int WidestCode = 12;

    /// <summary>Gives exactly this many palette indices, or throws.</summary>
    public static byte[] Decode(ReadOnlySpan<byte> data, int count)
    {
        // Every code beyond the roots stands for a stretch of what has been written already.
        Span<(int Start, int Length)> table = stackalloc (int, int)[1 << WidestCode];
        var (output, rootBits) = (new byte[count], data[0] is >= 1 and < WidestCode ? data[0] : throw Missing());
        var clear = 1 << rootBits;
        int next = clear + 2, size = rootBits + 1, previous = 0, bits = 0, held = 0, input = 1, blockEnd = 1;
        for (var at = 0; at < count; at += previous)
        {
            for (; held < size; held += 8)
            {
                if (input == blockEnd)
                {
                    blockEnd = data[input] > 0 ? ++input + data[input - 1] : throw Missing();
                }

                bits |= data[input++] << held;
            }

            var code = bits & ((1 << size) - 1);
            (bits, held) = (bits >> size, held - size);
            if (code == clear)
            {
                (next, size, previous) = (clear + 2, rootBits + 1, 0);
                continue;
            }

            if (previous > 0 && next < table.Length)
            {
                table[next++] = (at - previous, previous + 1);
                size += next >= 1 << size && size < WidestCode ? 1 : 0;
            }

            if (code < clear)
            {
                (output[at], previous) = ((byte)code, 1);
                continue;
            }

            var (start, length) = code > clear + 1 && code < next ? table[code] : throw Missing();
            previous = Math.Min(length, count - at);
            for (var i = 0; i < previous; i++)
            {
                output[at + i] = output[start + i];
            }
        }

        return output;
    }

    private static InvalidDataException Missing() => new("a frame has fewer pixels than its size needs");
}
