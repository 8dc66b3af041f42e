namespace AssetPipeline.Engine.Source.Jpeg;

/// <param name="Marker">The byte after 0xFF.</param>
/// <param name="Data">What follows the length field.</param>
/// <param name="Coded">The entropy-coded data after a scan's header.</param>
/// <param name="End">The offset just past both.</param>
internal readonly record struct JpegSegment(int Marker, ReadOnlyMemory<byte> Data, ReadOnlyMemory<byte> Coded, int End)
{
    public bool IsScan => Marker == 0xDA;

    public bool IsFrame => Marker is >= 0xC0 and <= 0xCF and not (0xC4 or 0xC8 or 0xCC);
}

/// <summary>The segments of a JPEG file's first picture. Junk between them is skipped, as libjpeg does.</summary>
internal sealed class JpegLayout
{
    public JpegLayout(byte[] file)
    {
        for (var at = NextMarker(file, 2); at < file.Length; at = NextMarker(file, at))
        {
            var marker = file[at + 1];
            HasEndMarker = marker == 0xD9;
            if (marker is 0xD8 or 0xD9 || at + 4 > file.Length || at + 2 + file.U16Be(at + 2) > file.Length)
            {
                break;
            }

            var data = file.AsMemory(at + 4, Math.Max(file.U16Be(at + 2) - 2, 0));
            var dataEnd = at + 4 + data.Length;
            at = marker == 0xDA ? NextMarker(file, dataEnd) : dataEnd;
            Segments.Add(new(marker, data, file.AsMemory(dataEnd..at), at));
        }

        if (!Segments.Exists(segment => segment.IsScan) || !Segments.Exists(segment => segment.IsFrame))
        {
            throw HasEndMarker ? new InvalidDataException("it holds no picture") : new EndOfStreamException();
        }

        Frame = Segments.Find(segment => segment.IsFrame);
    }

    public List<JpegSegment> Segments { get; } = [];

    public JpegSegment Frame { get; }

    public bool HasEndMarker { get; }

    public bool IsProgressive => (Frame.Marker & 3) == 2;

    public IEnumerable<ReadOnlyMemory<byte>> Blocks(int marker, string prefix) =>
        Segments.TakeWhile(segment => !segment.IsScan)
            .Where(segment => segment.Marker == marker && segment.Data.Span.StartsWith(System.Text.Encoding.ASCII.GetBytes(prefix)))
            .Select(segment => segment.Data[prefix.Length..]);

    /// <summary>Passes over stuffed zeros, fill bytes and restart markers. Gives the file's length when no marker follows.</summary>
    private static int NextMarker(byte[] file, int at)
    {
        while ((at = Array.IndexOf(file, (byte)0xFF, at)) >= 0 && at + 1 < file.Length)
        {
            if (file[at + 1] is not (0 or 1 or 0xFF or (>= 0xD0 and <= 0xD7)))
            {
                return at;
            }

            at++;
        }

        return file.Length;
    }
}
