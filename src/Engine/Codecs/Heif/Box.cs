using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Codecs.Heif;

/// <summary>A box of the ISO base media file format.</summary>
/// <param name="File">The whole file.</param>
/// <param name="Type">Such as meta.</param>
/// <param name="Start">The offset of its size field.</param>
/// <param name="Body">The offset of its content.</param>
/// <param name="End">The offset after it.</param>
internal sealed record Box(byte[] File, string Type, int Start, int Body, int End)
{
    public ReadOnlySpan<byte> Data => File.AsSpan(Body..End);

    public static Box Root(byte[] file) => new(file, "", 0, 0, file.Length);

    /// <summary>The last child is cut to fit: whether a file holds all its data shows in its items' extents.</summary>
    public IEnumerable<Box> Children(int skip = 0)
    {
        for (var at = Body + skip; at <= End - 8;)
        {
            var (size, header) = File.U32Be(at) switch { 0 => (End - at, 8), 1 => (File.U32Be(at + 12), 16), var stated => (stated, 8) };
            var end = (int)Math.Min(at + size, End);
            if (end < at + header)
            {
                yield break;
            }

            yield return new(File, File.FourCc(at + 4), at, at + header, end);
            at = end;
        }
    }

    public Box? Child(string type, int skip = 0) => Children(skip).FirstOrDefault(box => box.Type == type);
}
