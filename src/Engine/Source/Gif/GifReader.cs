using AssetPipeline.Engine.Pixels;
using NetVips;

namespace AssetPipeline.Engine.Source.Gif;

internal sealed class GifReader : FormatReader
{
    public static bool Recognizes(byte[] file, string _) => file.HasAt(0, "GIF87a"u8) || file.HasAt(0, "GIF89a"u8);

    public override SourceHeader ReadHeader(byte[] file)
    {
        var gif = new GifFile(file);
        return new(gif.Width, gif.Height)
        {
            BitDepth = gif.BitDepth,
            HasAlpha = gif.HasAlpha || LeavesCanvasBare(gif),
            IsProgressive = gif.Frames[0].IsInterlaced,
            Animation = gif.Frames.Count > 1 ? new([.. gif.Frames.Select(frame => frame.Delay)], gif.Plays) : null,
        };
    }

    public override Image Load(byte[] file, SourceHeader header, DecodeRequest request, ImageScope scope)
    {
        var gif = new GifFile(file);
        if (gif.Frames.Exists(frame => GifPixelCount.Of(file, frame.DataOffset) < frame.Pixels))
        {
            throw new InvalidDataException("a frame has fewer pixels than its size needs");
        }

        // libvips distrusts common screen sizes, such as 800x600, and takes the first frame's size instead; and it drops alpha unless
        // a frame has a transparent colour. An extra first frame, one transparent pixel in the far corner, prevents both.
        var (x, y) = (gif.Width - 1, gif.Height - 1);
        byte[] corner =
        [
            0x21, 0xF9, 4, 0b101, 0, 0, 0, 0,
            0x2C, (byte)x, (byte)(x >> 8), (byte)y, (byte)(y >> 8), 1, 0, 1, 0, 0x80, 0, 0, 0, 0, 0, 0, 2, 2, 0x44, 0x01, 0,
        ];
        byte[] bytes = [.. file.AsSpan(..gif.FirstBlock), .. corner, .. file.AsSpan(gif.FirstBlock..gif.End), 0x3B];
        var (page, count) = (1 + (request.Frame ?? 0), request.Frame is null ? gif.Frames.Count : 1);
        return Image.GifloadBuffer(bytes, n: count, page: page, access: Enums.Access.Sequential, failOn: Enums.FailOn.Error).In(scope);
    }

    private static bool LeavesCanvasBare(GifFile gif) => gif.Frames[0].Pixels < (long)gif.Width * gif.Height;
}
