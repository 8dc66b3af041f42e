using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>A GIF's header, with its global palette, and the blocks up to the trailer or the first byte that begins none.</summary>
internal sealed record GifFile(ReadOnlyMemory<byte> Header, List<GifBlock> Blocks, int End, bool IsCutShort)
{
    public const byte Trailer = 0x3B, ExtensionIntroducer = 0x21, ImageIntroducer = 0x2C;

    private const int SizeOffset = 6, FlagsOffset = 10, PaletteOffset = 13, DescriptorLength = 9;

    public Size Screen
    {
        get
        {
            var reader = new ByteReader(Header, littleEndian: true).Seek(SizeOffset);
            return new(reader.UInt16(), reader.UInt16());
        }
    }

    public int BitDepth => (Header.Span[FlagsOffset] & 7) + 1;

    public static GifFile Read(ReadOnlyMemory<byte> file)
    {
        var reader = new ByteReader(file);
        if (reader.Text(3) != "GIF")
        {
            throw new InvalidDataException("it does not begin as a GIF does");
        }

        var paletteLength = PaletteLength(reader.Seek(FlagsOffset).Byte());
        var header = reader.Seek(0).Take(PaletteOffset + paletteLength);
        List<GifBlock> blocks = [];
        while (reader.Remaining > 0)
        {
            var (start, introducer) = (reader.Position, reader.Byte());
            if (introducer == 0)
            {
                // Some encoders end a block twice.
                continue;
            }

            if (introducer is not (ExtensionIntroducer or ImageIntroducer))
            {
                break;
            }

            var label = introducer == ImageIntroducer ? GifBlock.Image : Math.Max(reader.Peek(), 0);
            if (introducer == ImageIntroducer && reader.TakeAtMost(DescriptorLength).Span is [.., var flags])
            {
                reader.TakeAtMost(PaletteLength(flags));
            }

            // An image's code size, or an extension's label.
            reader.TakeAtMost(1);
            var bodyStart = reader.Position;
            while (reader.Peek() > 0)
            {
                reader.TakeAtMost(reader.Byte());
            }

            var hasTerminator = !reader.TakeAtMost(1).IsEmpty;
            blocks.Add(new(label, file[start..bodyStart], file[bodyStart..reader.Position]));
            if (!hasTerminator)
            {
                return new(header, blocks, reader.Position, IsCutShort: true);
            }
        }

        return new(header, blocks, reader.Position, IsCutShort: false);
    }

    public static int PaletteLength(int flags) => (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);

    public List<GifFrame> ReadFrames()
    {
        List<GifFrame> frames = [];
        byte[]? control = null;
        foreach (var block in Blocks)
        {
            control = block.Control ?? control;
            if (block.Label == GifBlock.Image)
            {
                frames.Add(GifFrame.Read(block, control ?? new byte[GifBlock.ControlLength], Header[PaletteOffset..]));
                control = null;
            }
        }

        return frames;
    }
}
