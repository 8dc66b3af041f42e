namespace AssetPipeline.Engine.Core;

internal static class Signatures
{
    public static bool HasAt(this ReadOnlySpan<byte> data, long offset, ReadOnlySpan<byte> expected) =>
        offset >= 0 && offset <= data.Length && data[(int)offset..].StartsWith(expected);
}
