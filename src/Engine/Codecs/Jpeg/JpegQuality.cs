using AssetPipeline.Engine.Tags.Reading;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>A JPEG's quality on libjpeg's scale, from its quantisation tables, and the one that Photoshop stored.</summary>
internal static class JpegQuality
{
    public static (int? Quality, int? Photoshop) Read(byte[] file)
    {
        if (file is not [0xFF, JpegFile.StartOfImage, ..])
        {
            return default;
        }

        var jpeg = JpegFile.Read(file, headerOnly: true);
        return (QuantizationTables.Quality(jpeg), SaveForWeb(jpeg) ?? PhotoshopResources.Read(JpegBlocks.JoinPhotoshop(jpeg))?.JpegQuality);
    }

    // The first record of the "Ducky" segment: tag 1, length 4, value.
    private static int? SaveForWeb(JpegFile jpeg) =>
        jpeg.Segments.Find(segment => segment.Is(JpegFile.App12, "Ducky"u8)).Data.Span
            is [_, _, _, _, _, 0, 1, 0, 4, 0, 0, 0, <= 100 and var quality, ..]
            ? quality
            : null;
}
