using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>An image, or an extension with its label.</summary>
/// <param name="Label">What kind of block it is.</param>
/// <param name="Head">From the introducer to the first sub-block. An image has its descriptor, palette and code size here.</param>
/// <param name="Body">The sub-blocks, each after its length.</param>
internal readonly record struct GifBlock(int Label, ReadOnlyMemory<byte> Head, ReadOnlyMemory<byte> Body)
{
    public const int Image = -1, GraphicControl = 0xF9, Comment = 0xFE, Application = 0xFF;
    public const int ApplicationNameLength = 11, ControlLength = 4;

    public IEnumerable<ReadOnlyMemory<byte>> SubBlocks
    {
        get
        {
            for (var reader = new ByteReader(Body); reader.Peek() > 0;)
            {
                yield return reader.TakeAtMost(reader.Byte());
            }
        }
    }

    /// <summary>The flags, delay and transparent index for the next image; null for any other block.</summary>
    public byte[]? Control =>
        Label == GraphicControl && SubBlocks.FirstOrDefault() is { Length: >= ControlLength } data ? data[..ControlLength].ToArray() : null;

    /// <summary>How often the animation repeats after its first play, with 0 for forever; null for any other block.</summary>
    public int? Repeats => IsApplication("NETSCAPE2.0"u8) || IsApplication("ANIMEXTS1.0"u8)
        ? SubBlocks.Select(data => data.Span is [1, var low, var high, ..] ? low | (high << 8) : (int?)null).Max()
        : null;

    /// <summary>Null for any other block.</summary>
    public byte[]? Profile => IsApplication("ICCRGBG1012"u8) ? IccScrubber.Scrub(ByteWriter.Join(SubBlocks.Skip(1))) : null;

    public bool IsApplication(ReadOnlySpan<byte> name) =>
        Label == Application && Body.Span is [ApplicationNameLength, .. var rest] && rest.StartsWith(name);
}
