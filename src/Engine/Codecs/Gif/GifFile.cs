using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>An image, or an extension with its label. <paramref name="Whole"/> begins at the introducer.</summary>
internal readonly record struct GifBlock(int Label, ReadOnlyMemory<byte> Whole)
{
    public const int Image = -1, GraphicControl = 0xF9, Comment = 0xFE, Application = 0xFF;

    /// <summary>The introducer, the label, a length and the eleven bytes that name the application.</summary>
    public const int ApplicationHeaderLength = 14;

    public bool IsApplication(ReadOnlySpan<byte> name) => Label == Application && Whole.Length > 3 && Whole.Span[3..].StartsWith(name);
}

/// <summary>A GIF's header, with its global palette, and the blocks up to the trailer or the first byte that begins none.</summary>
internal sealed record GifFile(ReadOnlyMemory<byte> Header, List<GifBlock> Blocks, int End)
{
    public const byte Trailer = 0x3B, ExtensionIntroducer = 0x21, ImageIntroducer = 0x2C;

    public static GifFile Read(ReadOnlyMemory<byte> file)
    {
        var reader = new ByteReader(file);
        if (reader.Text(3) != "GIF")
        {
            throw new InvalidDataException("it does not begin as a GIF does");
        }

        var paletteLength = PaletteLength(reader.Seek(10).Byte());
        var header = reader.Seek(0).Take(13 + paletteLength);
        List<GifBlock> blocks = [];
        while (reader.Remaining > 0)
        {
            var (start, introducer) = (reader.Position, reader.Byte());
            var label = GifBlock.Image;
            if (introducer == ExtensionIntroducer && reader.Remaining > 0)
            {
                label = reader.Byte();
            }
            else if (introducer == ImageIntroducer && reader.Remaining >= 9)
            {
                reader.TakeAtMost(PaletteLength(reader.Skip(8).Byte()) + 1);
            }
            else if (introducer == 0)
            {
                // Some encoders end a block twice.
                continue;
            }
            else
            {
                break;
            }

            while (reader.Remaining > 0 && reader.Byte() is > 0 and var length)
            {
                reader.TakeAtMost(length);
            }

            blocks.Add(new(label, file[start..reader.Position]));
        }

        return new(header, blocks, reader.Position);
    }

    private static int PaletteLength(int flags) => (flags & 0x80) == 0 ? 0 : 6 << (flags & 7);
}
