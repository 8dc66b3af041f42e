using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.WebP;

internal static class WebPBlocks
{
    public static void Find(MetadataBlocks blocks, byte[] file)
    {
        var webp = WebPFile.Read(file);
        blocks.AddExif(webp.Chunks.Find(chunk => chunk.Type == "EXIF").Data);
        blocks.Xmp.AddRange(webp.Chunks.Where(chunk => chunk.Type == "XMP ").Select(chunk => chunk.Data));
        blocks.NoteIf(
            webp.Chunks.Exists(chunk =>
                chunk.Type is not ("VP8X" or "VP8 " or "VP8L" or "ALPH" or "ANIM" or "ANMF" or "ICCP" or "EXIF" or "XMP ")),
            MetadataBlocks.OtherData);
        blocks.NoteIf(webp.End < file.Length, MetadataBlocks.Trailer);
    }
}
