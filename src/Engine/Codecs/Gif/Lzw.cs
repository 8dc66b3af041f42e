namespace AssetPipeline.Engine.Codecs.Gif;

internal static class Lzw
{
    private const int WidestCode = 12;

    /// <summary>Gives exactly this many palette indices, or throws.</summary>
    public static byte[] Decode(byte[] data, int rootBits, int count)
    {
        if (rootBits is < 1 or >= WidestCode)
        {
            throw Missing();
        }

        // Every code beyond the roots stands for a stretch of what has been written already.
        Span<(int Start, int Length)> table = stackalloc (int, int)[1 << WidestCode];
        var output = new byte[count];
        var clearCode = 1 << rootBits;
        var firstFreeCode = clearCode + 2;
        var (nextCode, codeBits) = (firstFreeCode, rootBits + 1);
        var (buffer, bufferedBits, bytesRead) = (0, 0, 0);
        for (int written = 0, lastLength = 0; written < count; written += lastLength)
        {
            for (; bufferedBits < codeBits; bufferedBits += 8)
            {
                var nextByte = bytesRead < data.Length ? data[bytesRead++] : throw Missing();
                buffer |= nextByte << bufferedBits;
            }

            var code = buffer & ((1 << codeBits) - 1);
            buffer >>= codeBits;
            bufferedBits -= codeBits;
            if (code == clearCode)
            {
                (nextCode, codeBits, lastLength) = (firstFreeCode, rootBits + 1, 0);
                continue;
            }

            if (lastLength > 0 && nextCode < table.Length)
            {
                table[nextCode++] = (written - lastLength, lastLength + 1);
                var needsWiderCodes = nextCode >= 1 << codeBits && codeBits < WidestCode;
                codeBits += needsWiderCodes ? 1 : 0;
            }

            if (code < clearCode)
            {
                (output[written], lastLength) = ((byte)code, 1);
                continue;
            }

            // A stretch can reach into itself, so it is copied a byte at a time.
            var (start, length) = code >= firstFreeCode && code < nextCode ? table[code] : throw Missing();
            lastLength = Math.Min(length, count - written);
            for (var i = 0; i < lastLength; i++)
            {
                output[written + i] = output[start + i];
            }
        }

        return output;
    }

    private static InvalidDataException Missing() => new("a frame has fewer pixels than its size needs");
}
