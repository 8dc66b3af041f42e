using System.Buffers.Binary;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Codecs.WebP;

/// <summary>
/// libwebp merges frames that look alike, and libvips rewrites short delays. So an animation is encoded with one fixed delay,
/// which shows afterwards how many frames each stored one stands for, and the true frames and delays are then put back.
/// </summary>
internal static class WebPFrames
{
    private const int Tick = 20;
    private const int FileHeader = 12, ChunkHeader = 8, FrameHeader = 16, ExtendedHeader = 10;
    private const int SizeOffset = 6, DelayOffset = 12, FlagsOffset = 15;
    private const byte DisposeToBackground = 1, NoBlending = 2;
    private const byte HasAnimation = 2, HasAlpha = 16, HasProfile = 32;

    public static byte[] Save(EncodeSubject subject, Image pixels, Func<Image, byte[]> save)
    {
        if (!subject.IsAnimated)
        {
            return save(pixels);
        }

        var animation = subject.Raster.Animation!;
        using var ticking = pixels.Mutate(image => image.Set(GValue.ArrayIntType, "delay", animation.Delays.Select(_ => Tick).ToArray()));
        var chunks = Chunks(save(ticking));
        var frames = chunks.Where(chunk => Is(chunk, "ANMF"u8)).Select(chunk => chunk[ChunkHeader..]).ToList();
        byte[] canvas = [.. UInt24(subject.Raster.Width - 1), .. UInt24(subject.Raster.Height - 1)];
        if (frames.Count == 0)
        {
            // Frames that are all alike come out as a still.
            frames.Add([0, 0, 0, 0, 0, 0, .. canvas, .. UInt24(Tick), NoBlending, .. Bitstream(chunks)]);
        }

        var profile = chunks.Find(chunk => Is(chunk, "ICCP"u8)) ?? [];
        byte[] extended = new byte[ExtendedHeader], loop = [255, 255, 255, 0, .. UInt24(Math.Min(animation.Plays, ushort.MaxValue))[..2]];
        extended[0] = (byte)(HasAnimation | (subject.HasAlpha ? HasAlpha : 0) | (profile.Length > 0 ? HasProfile : 0));
        canvas.CopyTo(extended, 4);
        var restored = Restore(frames, animation.Delays).SelectMany(frame => Chunk("ANMF"u8, frame));
        return Chunk("RIFF"u8, [.. "WEBP"u8, .. Chunk("VP8X"u8, extended), .. profile, .. Chunk("ANIM"u8, loop), .. restored]);
    }

    private static IEnumerable<byte[]> Restore(List<byte[]> stored, IReadOnlyList<int> delays)
    {
        var next = 0;
        for (var index = 0; index < stored.Count; index++)
        {
            var frame = stored[index];
            var count = index == stored.Count - 1 ? delays.Count - next : ReadUInt24(frame, DelayOffset) / Tick;
            var flags = frame[FlagsOffset];
            var filler = count > 1 ? Invisible(frame) : [];
            for (var repeat = 0; repeat < count; repeat++)
            {
                // Only the first draws, and only the last clears up.
                byte[] copy = repeat == 0 ? frame : [.. filler];
                UInt24(Math.Min(delays[next++], 0xFFFFFF)).CopyTo(copy, DelayOffset);
                copy[FlagsOffset] = (byte)(flags & ((repeat == 0 ? NoBlending : 0) | (repeat == count - 1 ? DisposeToBackground : 0)));
                yield return copy;
            }
        }
    }

    private static byte[] Invisible(byte[] frame)
    {
        using var black = Image.Black(ReadUInt24(frame, SizeOffset) + 1, ReadUInt24(frame, SizeOffset + 3) + 1, bands: 4);
        using var clear = black.Copy(interpretation: Enums.Interpretation.Srgb);
        var file = clear.WebpsaveBuffer(lossless: true, effort: 1, keep: Enums.ForeignKeep.None);
        return [.. frame[..FrameHeader], .. Bitstream(Chunks(file))];
    }

    private static IEnumerable<byte> Bitstream(List<byte[]> chunks) =>
        chunks.Where(chunk => Is(chunk, "ALPH"u8) || Is(chunk, "VP8 "u8) || Is(chunk, "VP8L"u8)).SelectMany(chunk => chunk);

    private static List<byte[]> Chunks(byte[] file)
    {
        List<byte[]> chunks = [];
        for (var start = FileHeader; start < file.Length; start += chunks[^1].Length)
        {
            var padded = (BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(start + 4)) + 1) & ~1;
            chunks.Add(file[start..(start + ChunkHeader + padded)]);
        }

        return chunks;
    }

    private static byte[] Chunk(ReadOnlySpan<byte> name, byte[] evenLengthData)
    {
        byte[] chunk = [.. name, 0, 0, 0, 0, .. evenLengthData];
        BinaryPrimitives.WriteInt32LittleEndian(chunk.AsSpan(4), evenLengthData.Length);
        return chunk;
    }

    private static bool Is(byte[] chunk, ReadOnlySpan<byte> name) => chunk.AsSpan().StartsWith(name);

    private static byte[] UInt24(int value) => [(byte)value, (byte)(value >> 8), (byte)(value >> 16)];

    private static int ReadUInt24(byte[] bytes, int offset) => bytes[offset] | (bytes[offset + 1] << 8) | (bytes[offset + 2] << 16);
}
