namespace AssetPipeline.Engine.Codecs.Jpeg;

/// <summary>The segments of a JPEG file that holds a picture.</summary>
internal sealed class JpegLayout
{
    public JpegLayout(byte[] file)
    {
        (Segments, HasEndMarker, _) = JpegFile.Read(file);
        if (!Segments.Exists(segment => segment.IsScan) || !Segments.Exists(segment => segment.IsFrame))
        {
            throw HasEndMarker ? new InvalidDataException("it holds no picture") : new EndOfStreamException();
        }

        Frame = Segments.Find(segment => segment.IsFrame);
    }

    public List<JpegSegment> Segments { get; }

    public JpegSegment Frame { get; }

    public bool HasEndMarker { get; }

    public bool IsProgressive => (Frame.Marker & 3) == 2;

    public IEnumerable<ReadOnlyMemory<byte>> Blocks(int marker, string prefix) =>
        Segments.TakeWhile(segment => !segment.IsScan)
            .Where(segment => segment.Marker == marker && segment.Data.Span.StartsWith(System.Text.Encoding.ASCII.GetBytes(prefix)))
            .Select(segment => segment.Data[prefix.Length..]);
}
