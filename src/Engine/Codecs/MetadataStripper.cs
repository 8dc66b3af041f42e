using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;

namespace AssetPipeline.Engine.Codecs;

/// <summary>Rebuilds a file from the parts that decide how its pixels look, and from nothing else. No pixel is decoded.</summary>
internal static class MetadataStripper
{
    public static byte[] Strip(byte[] file, ImageFormat format, OutputMetadata kept)
    {
        try
        {
            return ImageFormats.Of(format).Stripper(file, kept);
        }
        catch (Exception exception) when (ByteReader.IsBadInput(exception))
        {
            var reason = exception switch
            {
                EndOfStreamException => "a length or offset points outside the file",
                OverflowException => "it states an impossible size",
                _ => exception.Message,
            };
            throw new DiagnosticException(MetadataProblems.CannotStrip(format, reason), exception);
        }
    }
}
