using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Png;

/// <summary>The frames of an animated PNG.</summary>
internal sealed record Apng(List<ApngFrame> Frames, int Plays)
{
    /// <summary>Null for a still PNG.</summary>
    public static Apng? Read(PngFile png)
    {
        var control = new ByteReader(png.Find("acTL").Data);
        var (count, plays) = control.Remaining == 8 ? (control.UInt32(), control.UInt32()) : (0, 0);
        if (count == 0)
        {
            return null;
        }

        var (canvas, tables) = (png.ReadHeader(), png.Tables.ToList());
        List<ApngFrame> frames = [];
        foreach (var chunk in png.Chunks.Where(chunk => chunk.IsWhole))
        {
            if (chunk.Type == "fcTL")
            {
                frames.Add(ApngFrame.Read(chunk, canvas, tables));
            }
            else if (chunk.Type is "IDAT" or "fdAT" && frames.Count > 0)
            {
                frames[^1].Chunks.Add(chunk);
            }
        }

        if (frames.Count < count || frames.Exists(frame => frame.Chunks.Count == 0))
        {
            throw png.HasEnd ? new InvalidDataException("frames of its animation are missing") : new EndOfStreamException();
        }

        return new(frames[..(int)count], (int)Math.Min(plays, ushort.MaxValue));
    }
}
