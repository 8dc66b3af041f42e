namespace AssetPipeline.Engine.Source.Png;

internal enum ApngDisposal { Keep, Clear, Restore }

internal sealed record ApngFrame(int Left, int Top, int Width, int Height, int Delay, ApngDisposal Disposal, bool Blends)
{
    /// <summary>IDAT or fdAT chunks.</summary>
    public List<PngChunk> Chunks { get; } = [];
}

/// <summary>The frames of an animated PNG.</summary>
internal sealed record Apng(List<ApngFrame> Frames, int Plays)
{
    /// <summary>Null for a still PNG.</summary>
    public static Apng? Read(PngFile png)
    {
        if (png.Find("acTL") is not { Length: 8 } control || control.Span.U32Be(0) == 0)
        {
            return null;
        }

        List<ApngFrame> frames = [];
        foreach (var chunk in png.Chunks)
        {
            if (chunk.Type == "fcTL")
            {
                frames.Add(ReadFrame(chunk, png.Header));
            }
            else if (chunk.Type is "IDAT" or "fdAT" && frames.Count > 0)
            {
                frames[^1].Chunks.Add(chunk);
            }
        }

        if (frames.Count < control.Span.U32Be(0) || frames.Exists(frame => frame.Chunks.Count == 0))
        {
            throw png.HasEnd ? new InvalidDataException("frames of its animation are missing") : new EndOfStreamException();
        }

        return new(frames[..control.Span.I32Be(0)], (int)Math.Min(control.Span.U32Be(4), ushort.MaxValue));
    }

    private static ApngFrame ReadFrame(PngChunk chunk, ReadOnlySpan<byte> header)
    {
        var data = chunk.Data.Span;
        if (data.Length != 26 || !chunk.IsIntact || data.U32Be(4) == 0 || data.U32Be(8) == 0
            || data.U32Be(12) + data.U32Be(4) > header.U32Be(0) || data.U32Be(16) + data.U32Be(8) > header.U32Be(4))
        {
            throw new InvalidDataException("a frame of its animation is damaged or lies outside the picture");
        }

        var delay = (int)Math.Round(1000.0 * data.U16Be(20) / (data.U16Be(22) is > 0 and var perSecond ? perSecond : 100));
        return new(data.I32Be(12), data.I32Be(16), data.I32Be(4), data.I32Be(8), delay, (ApngDisposal)data[24], data[25] == 1);
    }
}
