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
        var endsInsideExtension = gif is { IsCutShort: true, Blocks: [.., { Label: not GifBlock.Image }] };
        foreach (var block in gif.Blocks.SkipLast(endsInsideExtension ? 1 : 0))
        {
            // After the loop count, which some decoders look for only at the start.
            if (xmp is not null && block.Label is GifBlock.Image or GifBlock.GraphicControl)
            {
                WriteXmp(output, xmp);
                xmp = null;
            }

            if (block.Label == GifBlock.Image)
            {
                output.Bytes(block.Head.Span).Bytes(block.Body.Span);
            }
            else if (block.Control is { } control)
            {
                WriteExtension(output, block, [control]);
            }
            else if (block.Repeats is { } repeats)
            {
                WriteExtension(output, block, [block.SubBlocks.First().ToArray(), [1, (byte)repeats, (byte)(repeats >> 8)]]);
            }
            else if (block.Profile is { } profile)
            {
                WriteExtension(output, block, [block.SubBlocks.First().ToArray(), .. profile.Chunk(byte.MaxValue)]);
            }
        }

        return (output.Length < file.Length || !kept.IsEmpty ? output.Byte(GifFile.Trailer) : output).ToArray();
    }

    private static void WriteExtension(ByteWriter output, GifBlock source, List<byte[]> subBlocks)
    {
        output.Bytes(source.Head.Span);
        subBlocks.ForEach(data => output.Byte(data.Length).Bytes(data));
        output.Byte(0);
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
