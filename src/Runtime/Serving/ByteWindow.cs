namespace AssetPipeline.Serving;

/// <summary>The part of a body that the client gets.</summary>
internal readonly record struct ByteWindow(long Start, long Count)
{
    public static ByteWindow All => new(0, long.MaxValue);

    public static ByteWindow None => default;

    /// <summary>The part of one piece of the body that lies in the window, counted from that piece's start.</summary>
    public ByteWindow Within(long position, long length)
    {
        var start = Math.Clamp(Start - position, 0, length);
        var end = Math.Clamp(Start + Count - position, start, length);
        return new(start, end - start);
    }
}
