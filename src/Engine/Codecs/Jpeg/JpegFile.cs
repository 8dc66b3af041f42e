using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>A marker, its payload and, for the start of a scan, the entropy-coded data that follows.</summary>
internal readonly record struct JpegSegment(int Marker, ReadOnlyMemory<byte> Data, ReadOnlyMemory<byte> Scan = default)
{
    /// <summary>The offset just past the segment, in a file that was read.</summary>
    public int End { get; init; }

    public bool IsScan => Marker == JpegFile.StartOfScan;

    public bool IsFrame => Marker is >= 0xC0 and <= 0xCF and not (JpegFile.HuffmanTables or 0xC8 or JpegFile.ArithmeticTables);

    public bool Is(int marker, ReadOnlySpan<byte> signature) => Marker == marker && Data.Span.StartsWith(signature);

    public void WriteTo(ByteWriter output) => output.Byte(0xFF).Byte(Marker).UInt16(Data.Length + 2).Bytes(Data.Span).Bytes(Scan.Span);
}

/// <summary>The segments of a JPEG's first image. Like a browser, it skips junk between them and does without an end marker.</summary>
internal sealed record JpegFile(List<JpegSegment> Segments, bool HasEndMarker, int End)
{
    public const int HuffmanTables = 0xC4, ArithmeticTables = 0xCC, StartOfImage = 0xD8, EndOfImage = 0xD9, StartOfScan = 0xDA;
    public const int QuantizationTables = 0xDB, NumberOfLines = 0xDC, RestartInterval = 0xDD, Comment = 0xFE;
    public const int App0 = 0xE0, App1 = 0xE1, App2 = 0xE2, App12 = 0xEC, App13 = 0xED, App14 = 0xEE;

    public static ReadOnlySpan<byte> ExifSignature => "Exif\0\0"u8;

    public static ReadOnlySpan<byte> XmpSignature => "http://ns.adobe.com/xap/1.0/\0"u8;

    public static ReadOnlySpan<byte> IccSignature => "ICC_PROFILE\0"u8;

    public static JpegFile Read(ReadOnlyMemory<byte> file, bool headerOnly = false)
    {
        var bytes = file.Span;
        if (bytes is not [0xFF, StartOfImage, ..])
        {
            throw new InvalidDataException("it does not begin as a JPEG does");
        }

        List<JpegSegment> segments = [];
        var position = 2;
        while ((position = NextMarker(bytes, position)) < bytes.Length)
        {
            var marker = bytes[position + 1];
            if (marker == EndOfImage)
            {
                return new(segments, true, position + 2);
            }

            if (marker == StartOfImage || position + 4 > bytes.Length || (headerOnly && marker == StartOfScan))
            {
                break;
            }

            var end = position + 2 + Math.Max(2, (bytes[position + 2] << 8) | bytes[position + 3]);
            if (end > bytes.Length)
            {
                break;
            }

            var next = marker == StartOfScan ? NextMarker(bytes, end) : end;
            segments.Add(new(marker, file[(position + 4)..end], file[end..next]) { End = next });
            position = next;
        }

        return new(segments, false, position);
    }

    // Passes over stuffed zeros, fill bytes and the markers that carry nothing.
    private static int NextMarker(ReadOnlySpan<byte> bytes, int position)
    {
        while (bytes[position..].IndexOf((byte)0xFF) is >= 0 and var found && (position += found + 1) < bytes.Length)
        {
            if (bytes[position] is >= 0xC0 and < 0xD0 or > 0xD7 and < 0xFF)
            {
                return position - 1;
            }
        }

        return bytes.Length;
    }
}
