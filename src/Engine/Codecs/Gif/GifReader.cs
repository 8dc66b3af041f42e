using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using NetVips;

namespace AssetPipeline.Engine.Codecs.Gif;

/// <summary>
/// libvips is not used: it is silent about missing rows, paints a background colour where browsers show through, and
/// shrinks a canvas such as 800x600 to its first frame.
/// </summary>
internal sealed class GifReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file.HasAt(0, "GIF87a"u8) || file.HasAt(0, "GIF89a"u8);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var gif = new GifAnimation(file);
        return new(gif.Width, gif.Height)
        {
            BitDepth = gif.BitDepth,
            HasAlpha = gif.HasAlpha,
            IsProgressive = gif.Frames[0].IsInterlaced,
            Animation = gif.Frames.Count > 1 ? new([.. gif.Frames.Select(frame => frame.Delay)], gif.Plays) : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope) =>
        Compositor.Compose(new GifAnimation(file).Frames, header.Size, request.Frame, scope);
}
