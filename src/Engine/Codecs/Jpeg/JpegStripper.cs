using AssetPipeline.Engine.Codecs.Jpeg.Coding;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using AssetPipeline.Engine.Tags.Reading;
using AssetPipeline.Engine.Tags.Writing;

namespace AssetPipeline.Engine.Codecs.Jpeg;

internal static class JpegStripper
{
    private const int MaxPayload = 65533, AdobeLength = 12, JfifLength = 14;

    // The signature, the part's number and the count of parts.
    private const int IccHeaderLength = 14;

    public static byte[] Strip(byte[] file, OutputMetadata kept) => Strip(file, kept, shown: null);

    /// <summary>Whether the file asks browsers to lay it out at another size than it is stored at.</summary>
    public static bool IsDensityCorrected(byte[] file)
    {
        var header = JpegFile.Read(file, headerOnly: true).Segments;
        return header.Find(segment => segment.IsFrame) is { Data.Length: >= 6 } frame
            && DensityCorrection.Read(ExifOf(header), SizeOf(frame)).ChangesSize;
    }

    /// <param name="file">A whole JPEG.</param>
    /// <param name="kept">The tags to write.</param>
    /// <param name="shown">The size that browsers are to lay it out at; null keeps the file's.</param>
    public static byte[] Strip(byte[] file, OutputMetadata kept, Size? shown)
    {
        var jpeg = JpegFile.Read(file);
        var firstScan = jpeg.Segments.FindIndex(segment => segment.Marker == JpegFile.StartOfScan);
        var header = jpeg.Segments[..Math.Max(firstScan, 0)];
        if (header.Find(segment => segment.IsFrame) is not { Data.Length: >= 6 } frame)
        {
            throw new InvalidDataException("it has no picture data");
        }

        var output = new ByteWriter(capacity: file.Length).Byte(0xFF).Byte(JpegFile.StartOfImage);

        // JFIF decides how the channels are read. Its last two bytes give the size of a thumbnail.
        if (header.Find(segment => segment.Is(JpegFile.App0, "JFIF\0"u8)) is { Data.Length: >= JfifLength } jfif)
        {
            Write(output, JpegFile.App0, jfif.Data.Span[..(JfifLength - 2)], [0, 0]);
        }

        var profile = header.FindAll(segment => segment.Is(JpegFile.App2, JpegFile.IccSignature) && segment.Data.Length > IccHeaderLength);
        var exif = ExifOf(header);
        var size = shown is null ? DensityCorrection.Read(exif, SizeOf(frame)) : new(SizeOf(frame), shown.Value);
        WriteMetadata(output, exif, size, kept, profile.Count > 0);
        WriteProfile(output, profile);
        if (header.FindLast(segment => segment.Is(JpegFile.App14, "Adobe"u8)) is { Data.Length: >= AdobeLength } adobe)
        {
            Write(output, JpegFile.App14, adobe.Data.Span[..AdobeLength], []);
        }

        var lastScan = jpeg.Segments.FindLastIndex(segment => segment.Marker is JpegFile.StartOfScan or JpegFile.NumberOfLines);
        var coding = jpeg.Segments[..(lastScan + 1)].FindAll(IsCoding);

        // Unless the end marker closes the file, appended bytes could pass for picture data, and only decoding tells them apart.
        (jpeg.HasEndMarker && jpeg.End == file.Length ? coding : JpegDecoder.CutAfterPicture(coding))
            .ForEach(segment => segment.WriteTo(output));
        return (jpeg.HasEndMarker || output.Length + 2 <= file.Length ? output.Byte(0xFF).Byte(JpegFile.EndOfImage) : output).ToArray();
    }

    private static bool IsCoding(JpegSegment segment) =>
        segment.IsFrame || segment.Marker is JpegFile.HuffmanTables or JpegFile.ArithmeticTables
            or JpegFile.QuantizationTables or JpegFile.RestartInterval or JpegFile.NumberOfLines or JpegFile.StartOfScan;

    private static ExifDirectories ExifOf(List<JpegSegment> header) =>
        new(MetadataBlocks.OpenExif(header.Find(segment => segment.Is(JpegFile.App1, "Exif\0"u8)).Data));

    private static Size SizeOf(JpegSegment frame)
    {
        var fields = new ByteReader(frame.Data).Skip(1);
        var (height, width) = (fields.UInt16(), fields.UInt16());
        return new(width, height);
    }

    private static void WriteMetadata(
        ByteWriter output, ExifDirectories source, DensityCorrection size, OutputMetadata kept, bool hasProfile)
    {
        var block = new ExifBlock(kept, source.Orientation, hasProfile)
        {
            IsAdobeRgb = !hasProfile && source.IsAdobeRgb && source.Number(TagHome.Exif, 0xA001) == 0xFFFF,
            JpegSize = size,
            SourceLength = source.File?.Bytes.Length ?? 0,
        };
        if (block.ToBytes() is { } exif)
        {
            Write(output, JpegFile.App1, JpegFile.ExifSignature, exif);
        }

        if (XmpPacket.Build(kept) is { } xmp)
        {
            Write(output, JpegFile.App1, JpegFile.XmpSignature, xmp);
        }
    }

    private static void WriteProfile(ByteWriter output, List<JpegSegment> parts)
    {
        parts = [.. parts.OrderBy(part => part.Data.Span[IccHeaderLength - 2])];
        var joined = new ByteWriter();
        parts.ForEach(part => joined.Bytes(part.Data.Span[IccHeaderLength..]));
        var profile = new ByteReader(IccScrubber.Scrub(joined.ToArray()));
        parts.ForEach(part =>
            Write(output, JpegFile.App2, part.Data.Span[..IccHeaderLength], profile.Take(part.Data.Length - IccHeaderLength).Span));
    }

    private static void Write(ByteWriter output, int marker, ReadOnlySpan<byte> head, ReadOnlySpan<byte> body)
    {
        var length = head.Length + body.Length;
        if (length > MaxPayload)
        {
            throw new DiagnosticException(MetadataProblems.TooLargeForJpeg(length));
        }

        output.Byte(0xFF).Byte(marker).UInt16(length + 2).Bytes(head).Bytes(body);
    }
}
