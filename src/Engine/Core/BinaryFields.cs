using System.Buffers.Binary;

namespace AssetPipeline.Engine.Core;

/// <summary>Reads fields at offsets taken from a file, where an offset past the end means that the file is cut short.</summary>
internal static class BinaryFields
{
    public static ReadOnlySpan<byte> Part(this ReadOnlySpan<byte> data, long offset, long length) =>
        offset >= 0 && length >= 0 && offset <= data.Length - length
            ? data.Slice((int)offset, (int)length)
            : throw new EndOfStreamException();

    public static ReadOnlySpan<byte> From(this ReadOnlySpan<byte> data, long offset) => data.Part(offset, data.Length - offset);

    public static bool HasAt(this ReadOnlySpan<byte> data, long offset, ReadOnlySpan<byte> expected) =>
        offset >= 0 && offset <= data.Length && data[(int)offset..].StartsWith(expected);

    public static int U8(this ReadOnlySpan<byte> data, long offset) => data.Part(offset, 1)[0];

    public static int U16Be(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadUInt16BigEndian(data.Part(offset, 2));

    public static int U16Le(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadUInt16LittleEndian(data.Part(offset, 2));

    public static int U24Le(this ReadOnlySpan<byte> data, long offset) => data.U16Le(offset) | (data.U8(offset + 2) << 16);

    public static long U32Be(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadUInt32BigEndian(data.Part(offset, 4));

    public static long U32Le(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadUInt32LittleEndian(data.Part(offset, 4));

    public static int I32Be(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadInt32BigEndian(data.Part(offset, 4));

    public static int I32Le(this ReadOnlySpan<byte> data, long offset) => BinaryPrimitives.ReadInt32LittleEndian(data.Part(offset, 4));

    public static string FourCc(this ReadOnlySpan<byte> data, long offset) => System.Text.Encoding.Latin1.GetString(data.Part(offset, 4));
}
