using System.Buffers.Binary;
using AssetPipeline.Engine.Pixels;
using AssetPipeline.Engine.Source.Color;
using NetVips;

namespace AssetPipeline.Engine.Source.Png;

/// <summary>Plays an animated PNG onto a canvas. libvips knows only still PNGs, so each frame is handed to it as one.</summary>
internal static class ApngCompositor
{
    /// <summary>Every frame stacked, or the one asked for, as RGBA.</summary>
    public static Image Compose(PngFile png, Apng animation, int? only)
    {
        var (width, height) = (png.Header.I32Be(0), png.Header.I32Be(4));
        var canvas = new byte[checked(width * height * 4)];
        var stack = new byte[checked(canvas.Length * (only is null ? animation.Frames.Count : 1))];
        for (var i = 0; i <= (only ?? animation.Frames.Count - 1); i++)
        {
            var frame = animation.Frames[i];
            var shown = stack.AsSpan(only is null ? i * canvas.Length : 0, canvas.Length);
            canvas.CopyTo(shown);
            var pixels = Decode(png, frame);
            for (var y = 0; y < frame.Height; y++)
            {
                var (start, length) = ((((frame.Top + y) * width) + frame.Left) * 4, frame.Width * 4);
                Draw(pixels.AsSpan(y * length, length), shown.Slice(start, length), frame.Blends);
                if (frame.Disposal == ApngDisposal.Clear)
                {
                    canvas.AsSpan(start, length).Clear();
                }
                else if (frame.Disposal != ApngDisposal.Restore)
                {
                    shown.Slice(start, length).CopyTo(canvas.AsSpan(start));
                }
            }
        }

        return Image.NewFromMemoryCopy<byte>(stack, width, stack.Length / (width * 4), 4, Enums.BandFormat.Uchar);
    }

    private static byte[] Decode(PngFile png, ApngFrame frame)
    {
        var header = png.Header.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(header, frame.Width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), frame.Height);
        var data = frame.Chunks.Select(chunk => chunk.Type == "IDAT" ? chunk : PngChunk.Create("IDAT", chunk.Data.Span.From(4)));

        using var scope = new ImageScope();
        var stored = PngReader.Load(png.Assemble(PngChunk.Create("IHDR", header), data)).In(scope);
        var rgb = ColorConverter.ToRgb8(stored, ColorEncoding.Srgb, scope);
        return (rgb.Bands == 4 ? rgb : rgb.Bandjoin(255).In(scope)).WriteToMemory<byte>();
    }

    private static void Draw(ReadOnlySpan<byte> source, Span<byte> target, bool blends)
    {
        for (var at = 0; at < source.Length; at += 4)
        {
            var (above, below) = (source[at + 3] * 255, blends ? target[at + 3] * (255 - source[at + 3]) : 0);
            if (below == 0)
            {
                source.Slice(at, 4).CopyTo(target[at..]);
                continue;
            }

            for (var channel = at; channel < at + 3; channel++)
            {
                target[channel] = (byte)(((source[channel] * above) + (target[channel] * below) + ((above + below) / 2)) / (above + below));
            }

            target[at + 3] = (byte)((above + below + 127) / 255);
        }
    }
}
