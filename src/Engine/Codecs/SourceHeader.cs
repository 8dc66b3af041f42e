using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Color;

namespace AssetPipeline.Engine.Codecs;

/// <summary>An area that is decoded in one piece and can be larger than the picture. Its name begins a sentence.</summary>
internal sealed record DecodedPart(string Name, long Width, long Height);

/// <summary>What a reader learns without decoding. The size is that of one frame as stored, before it is turned upright.</summary>
internal sealed record SourceHeader(long Width, long Height)
{
    public bool HasAlpha { get; init; }

    public int BitDepth { get; init; } = 8;

    public int Orientation { get; init; } = 1;

    /// <summary>Whether the decoder turns the pixels upright itself.</summary>
    public bool LoadsUpright { get; init; }

    public double? Dpi { get; init; }

    /// <summary>The height of a stored pixel over its width. A fax's pixels are about twice as tall as wide.</summary>
    public double PixelAspect { get; init; } = 1;

    /// <summary>The size once the longer side of each pixel has been divided to make it square.</summary>
    public (long Width, long Height) SquarePixelSize =>
        ((long)Math.Round(Width / Math.Min(PixelAspect, 1)), (long)Math.Round(Height * Math.Max(PixelAspect, 1)));

    public IReadOnlyList<DecodedPart> Parts { get; init; } = [];

    public bool IsProgressive { get; init; }

    public ColorEncoding Color { get; init; } = ColorEncoding.Srgb;

    /// <summary>Null for a still, and for an animation of which only the poster can be decoded.</summary>
    public Animation? Animation { get; init; }

    /// <summary>The length of an animation of which only the poster can be decoded.</summary>
    public int? PassThroughFrames { get; init; }

    /// <summary>The name of a kind of a core format that only AssetPipeline.Formats decodes, such as "12-bit JPEG".</summary>
    public string? RareKind { get; init; }

    /// <summary>Only for a header that was found within the limits.</summary>
    public Size Size => new((int)Width, (int)Height);

    public int Frames => PassThroughFrames ?? Animation?.Delays.Count ?? 1;
}
