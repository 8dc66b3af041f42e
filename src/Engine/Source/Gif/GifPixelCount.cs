namespace AssetPipeline.Engine.Source.Gif;

/// <summary>Counts the pixels in a frame's LZW data without making them. libvips is silent when they are too few.</summary>
internal static class GifPixelCount
{
    public static long Of(byte[] file, int dataOffset)
    {
        var rootBits = file[dataOffset];
        if (rootBits is < 1 or > 11)
        {
            return 0;
        }

        Span<ushort> lengths = stackalloc ushort[4096];
        lengths.Fill(1);
        var (clear, total) = (1 << rootBits, 0L);
        int next = clear + 2, size = rootBits + 1, previous = 0, bits = 0, held = 0;
        for (var block = dataOffset + 1; file[block] > 0; block += file[block] + 1)
        {
            foreach (var value in file.AsSpan(block + 1, file[block]))
            {
                for (bits |= value << held, held += 8; held >= size;)
                {
                    var code = bits & ((1 << size) - 1);
                    (bits, held) = (bits >> size, held - size);
                    if (code == clear)
                    {
                        (next, size, previous) = (clear + 2, rootBits + 1, 0);
                        continue;
                    }

                    if (previous > 0 && next < lengths.Length)
                    {
                        lengths[next++] = (ushort)(previous + 1);
                        size += next >= 1 << size && size < 12 ? 1 : 0;
                    }

                    if (code == clear + 1 || code >= next)
                    {
                        return total;
                    }

                    total += previous = lengths[code];
                }
            }
        }

        return total;
    }
}
