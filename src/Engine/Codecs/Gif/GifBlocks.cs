using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.Gif;

internal static class GifBlocks
{
    public static void Find(MetadataBlocks blocks, byte[] file)
    {
        var gif = GifFile.Read(file);
        blocks.Xmp.AddRange(gif.Blocks.Where(block => block.IsApplication("XMP DataXMP"u8))
            .Select(block => block.Body[(1 + GifBlock.ApplicationNameLength)..]));
        blocks.NoteIf(gif.Blocks.Exists(block => block.Label == GifBlock.Comment), MetadataBlocks.Comments);
        blocks.NoteIf(gif.End < file.Length, MetadataBlocks.Trailer);
    }
}
