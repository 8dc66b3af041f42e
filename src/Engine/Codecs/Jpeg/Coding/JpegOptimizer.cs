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
            var decoder = JpegDecoder.Decode(jpeg);
            var betweenScans = jpeg.Segments.Skip(jpeg.Header.Count).Where(segment => !segment.IsScan);

            // Decoders smooth a picture whose scans are incomplete, and would not smooth ours.
            if (decoder.IsIrregular || !decoder.IsComplete || !decoder.Frame.CanInterleave
                || jpeg.Segments.Count(segment => segment.IsFrame) > 1
                || betweenScans.Any(segment => segment.Marker is not (JpegFile.HuffmanTables or JpegFile.RestartInterval)))
            {
                return stripped;
            }

            var (scans, isProgressive) = JpegScanPlanner.Plan(decoder.Frame);
            var output = new ByteWriter(capacity: stripped.Length).Byte(0xFF).Byte(JpegFile.StartOfImage);
            foreach (var segment in jpeg.Header)
            {
                if (segment.Marker is not (JpegFile.HuffmanTables or JpegFile.RestartInterval))
                {
                    // The extended sequential process differs from the baseline only in allowing more.
                    var process = isProgressive ? JpegFrameHeader.Progressive
                        : segment.Marker == JpegFrameHeader.Baseline ? JpegFrameHeader.Baseline
                        : JpegFrameHeader.Extended;
                    (segment.IsFrame ? segment with { Marker = process } : segment).WriteTo(output);
                }
            }

            scans.ForEach(scan => scan.WriteTo(output));
            output.Byte(0xFF).Byte(JpegFile.EndOfImage);
            return output.Length < stripped.Length ? output.ToArray() : stripped;
        }
        catch (Exception exception) when (ByteReader.IsBadInput(exception))
        {
            return stripped;
        }
    }
}
