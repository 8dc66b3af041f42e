using AssetPipeline.Engine.Core;
using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>What happens to a frame's area before the next frame is drawn.</summary>
internal enum Disposal { Keep, Clear, Restore }

/// <summary>The part of the canvas that one frame of a GIF or an animated PNG changes. Its delay is in milliseconds.</summary>
internal abstract record Patch(int Left, int Top, int Width, int Height, int Delay, Disposal Disposal, bool Blends)
{
    /// <summary>Gives RGBA.</summary>
    public abstract byte[] Decode();
}

/// <summary>Plays patches onto a transparent canvas, as browsers do.</summary>
internal static class Compositor
{
    /// <summary>Every frame stacked, or the one asked for.</summary>
    public static Image Compose(IReadOnlyList<Patch> patches, Size canvasSize, int? only, ImageScope scope)
    {
        var (width, height, count) = (canvasSize.Width, canvasSize.Height, only is null ? patches.Count : 1);
        var canvas = new byte[checked(width * height * 4)];
        var stack = new byte[checked(canvas.Length * count)];
        for (var i = 0; i <= (only ?? count - 1); i++)
        {
            var patch = patches[i];
            var shown = stack.AsSpan(only is null ? i * canvas.Length : 0, canvas.Length);
            canvas.CopyTo(shown);
            var pixels = patch.Decode();
            var length = 4 * Math.Min(patch.Width, width - patch.Left);
            for (var y = 0; length > 0 && y < Math.Min(patch.Height, height - patch.Top); y++)
            {
                var start = 4 * (((patch.Top + y) * width) + patch.Left);
                Draw(pixels.AsSpan(4 * y * patch.Width, length), shown.Slice(start, length), patch.Blends);
                if (patch.Disposal == Disposal.Clear)
                {
                    canvas.AsSpan(start, length).Clear();
                }
                else if (patch.Disposal != Disposal.Restore)
                {
                    shown.Slice(start, length).CopyTo(canvas.AsSpan(start));
                }
            }
        }

        return Image.NewFromMemory(stack, width, height * count, 4, Enums.BandFormat.Uchar).In(scope);
    }

    private static void Draw(ReadOnlySpan<byte> source, Span<byte> target, bool blends)
    {
        if (!blends)
        {
            source.CopyTo(target);
            return;
        }

        for (var at = 0; at < source.Length; at += 4)
        {
            var (above, below) = (source[at + 3] * 255, target[at + 3] * (255 - source[at + 3]));
            for (var channel = at; above > 0 && channel < at + 3; channel++)
            {
                target[channel] = below == 0
                    ? source[channel]
                    : (byte)(((source[channel] * above) + (target[channel] * below) + ((above + below) / 2)) / (above + below));
            }

            target[at + 3] = (byte)((above + below + 127) / 255);
        }
    }
}
