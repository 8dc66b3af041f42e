using AssetPipeline.Engine.Tags.Directories;
using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.Tiff;

internal static class TiffBlocks
{
    public static void Find(MetadataBlocks blocks, byte[] file)
    {
        blocks.AddExif(file);
        var first = blocks.Exif?.First();
        blocks.Iptc = first?[TiffFile.Iptc]?.Data ?? default;
        blocks.Photoshop = first?[TiffFile.Photoshop]?.Data ?? default;
        if (first?[TiffFile.Xmp] is { } xmp)
        {
            blocks.Xmp.Add(xmp.Data);
        }
    }
}
