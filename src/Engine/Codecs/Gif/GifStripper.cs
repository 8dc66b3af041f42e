using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Gif;

internal static class GifStripper
{
    public static byte[] Strip(byte[] file, OutputMetadata kept)
    {
        var gif = GifFile.Read(file);
        if (!gif.Blocks.Exists(block => block.Label == GifBlock.Image))
        {
            throw new InvalidDataException("it has no picture data");
        }

        var output = new ByteWriter(capacity: file.Length).Bytes(gif.Header.Span);
        var xmp = XmpPacket.Build(kept, withExifTags: true);
        foreach (var block in gif.Blocks)
        {
            var bytes = block.Whole.Span;

            // After the loop count, which some decoders look for only at the start.
            if (xmp is not null && block.Label is GifBlock.Image or GifBlock.GraphicControl)
            {
                WriteXmp(output, xmp);
                xmp = null;
            }

            if (block.Label == GifBlock.Image || block.IsApplication("ICCRGBG1012"u8))
            {
                output.Bytes(bytes);
            }
            else if (block.Label == GifBlock.GraphicControl && bytes is [_, _, >= 4, _, _, _, _, _, ..])
            {
                output.Bytes(bytes[..2]).Byte(4).Bytes(bytes[3..7]).Byte(0);
            }
            else if ((block.IsApplication("NETSCAPE2.0"u8) || block.IsApplication("ANIMEXTS1.0"u8)) && bytes[2] == 11)
            {
                WriteLoopCount(output, bytes);
            }
        }

        return (output.Length < file.Length || !kept.IsEmpty ? output.Byte(GifFile.Trailer) : output).ToArray();
    }

    private static void WriteLoopCount(ByteWriter output, ReadOnlySpan<byte> block)
    {
        for (var rest = block[GifBlock.ApplicationHeaderLength..]; rest.Length > 4 && rest[0] < rest.Length; rest = rest[(rest[0] + 1)..])
        {
            if (rest is [>= 3, 1, var low, var high, ..])
            {
                output.Bytes(block[..GifBlock.ApplicationHeaderLength]).Bytes([3, 1, low, high, 0]);
                return;
            }
        }
    }

    // XMP is stored without sub-block lengths. The ramp after it brings a decoder that takes its text for lengths to the end.
    private static void WriteXmp(ByteWriter output, byte[] xmp)
    {
        "GIF89a"u8.CopyTo(output.Written);
        output.Bytes([GifFile.ExtensionIntroducer, GifBlock.Application, 11]).Text("XMP DataXMP").Bytes(xmp).Byte(1);
        for (var value = 255; value >= 0; value--)
        {
            output.Byte(value);
        }

        output.Byte(0);
    }
}
