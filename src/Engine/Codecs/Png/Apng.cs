using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>The frames of an animated PNG.</summary>
internal sealed record Apng(List<ApngFrame> Frames, int Plays)
{
    /// <summary>Null for a still PNG.</summary>
    public static Apng? Read(PngLayout png)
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
                frames.Add(ApngFrame.Read(png, chunk));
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
}
