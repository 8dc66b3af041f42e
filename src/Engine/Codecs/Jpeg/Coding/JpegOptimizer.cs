using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>Codes a JPEG's own coefficients again, with the scans and Huffman tables that suit them best. Pixels cannot change.</summary>
internal static class JpegOptimizer
{
    /// <summary>Returns the input when that is no larger, is not plain 8-bit Huffman, or has damage that decoders paper over.</summary>
    public static byte[] Optimize(byte[] stripped)
    {
        try
        {
            var jpeg = JpegFile.Read(stripped);
            var frame = JpegDecoder.Decode(jpeg);
            var (scans, isProgressive) = JpegScanPlanner.Plan(frame);
            var output = new ByteWriter(capacity: stripped.Length).Byte(0xFF).Byte(JpegFile.StartOfImage);
            foreach (var segment in jpeg.Segments.TakeWhile(segment => segment.Marker != JpegFile.StartOfScan))
            {
                if (segment.Marker is not (JpegFile.HuffmanTables or JpegFile.RestartInterval))
                {
                    // The extended sequential process differs from the baseline only in allowing more.
                    var process = isProgressive ? JpegFrame.Progressive
                        : segment.Marker == JpegFrame.Baseline ? JpegFrame.Baseline
                        : JpegFrame.Extended;
                    (segment.IsFrame ? segment with { Marker = process } : segment).WriteTo(output);
                }
            }

            scans.ForEach(scan => scan.WriteTo(output));
            output.Byte(0xFF).Byte(JpegFile.EndOfImage);
            return output.Length < stripped.Length ? output.ToArray() : stripped;
        }
        catch (InvalidDataException)
        {
            return stripped;
        }
    }
}
