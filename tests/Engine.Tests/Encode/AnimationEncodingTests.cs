using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

public class AnimationEncodingTests
{
    private static readonly int[] Delays = [30, 250, 40, 10, 1000, 70];

    public static MatrixTheoryData<ImageFormat, string, bool> Cases =>
        new([ImageFormat.WebP, ImageFormat.Gif], ["012345", "001112", "000000", "011000"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_frame_and_delay_is_kept_even_where_frames_repeat(ImageFormat format, string positions, bool transparent)
    {
        int[] ground = transparent ? [0, 0, 0, 0] : [250, 250, 250, 255];
        using var animation = Pictures.Frames(Delays, 3, (frame, x, y) =>
            x / 8 == positions[frame] - '0' && y >= 8 ? [20, 20, 20, 255] : ground);

        foreach (var content in Enum.GetValues<ContentKind>())
        {
            using var decoded = Image.NewFromBuffer(animation.Encode(new(format) { Content = content }).Bytes, "n=-1");

            Assert.Equal(Delays, (int[])decoded.Get("delay"));
            using var flat = decoded.HasAlpha() ? decoded.Flatten(background: [250, 250, 250]) : decoded.Copy();
            var seen = Enumerable.Range(0, Delays.Length)
                .SelectMany(frame => Enumerable.Range(0, 6).Where(place => flat.Getpoint((place * 8) + 4, (frame * 32) + 20)[1] < 128));
            Assert.Equal(positions, string.Concat(seen));
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, null)]
    [InlineData(3, 2)]
    public void Gif_counts_repeats_and_WebP_counts_plays(int plays, int? repeats)
    {
        using var animation = Pictures.Frames([50, 50], plays, (frame, _, _) => [frame * 200, 0, 0]);

        var (gif, webp) = (animation.Encode(new(ImageFormat.Gif)).Bytes, animation.Encode(new(ImageFormat.WebP)).Bytes);

        var extension = gif.AsSpan().IndexOf("NETSCAPE2.0"u8);
        Assert.Equal(repeats, extension < 0 ? null : gif[extension + 13]);
        Assert.Equal(plays, webp[webp.AsSpan().IndexOf("ANIM"u8) + 12]);
    }

    [Fact]
    public void A_short_delay_does_not_become_one_that_browsers_slow_down()
    {
        using var animation = Pictures.Frames([11, 13, 17, 33, 10, 0], 0, (frame, _, _) => [frame * 40, 0, 0]);
        using var decoded = new ImageMagick.MagickImageCollection(animation.Encode(new(ImageFormat.Gif)).Bytes);
        Assert.Equal([2, 2, 2, 3, 1, 0], decoded.Select(frame => (int)frame.AnimationDelay));
    }

    [Theory]
    [InlineData("001122")]
    [InlineData("012345")]
    public void An_opaque_WebP_whose_frames_show_through_announces_alpha(string positions)
    {
        using var folder = new TempFolder();
        using var animation = Pictures.Frames(Delays, 0, (frame, x, y) =>
            x == positions[frame] - '0' || x == 47 - (positions[frame] - '0') ? [255, 0, 0] : Pictures.PhotoPixel(x, y));
        var file = folder.Write("a.webp", animation.Encode(new(ImageFormat.WebP) { Quality = 80 }).Bytes);
        var info = Command.Run(Outside.Program("webpinfo"), "-diag", file).AssertSuccess().Output;
        Assert.Contains("Chunk ALPH", info, StringComparison.Ordinal);
        Assert.Matches(@"ICCP: 0\s+Alpha: 1", info);
    }

    [Fact]
    public void Libwebp_s_own_tool_accepts_restored_frames()
    {
        using var folder = new TempFolder();
        using var animation = Pictures.Frames([30, 60, 90], 0, (_, x, y) => [.. Pictures.PhotoPixel(x, y), x * 5]);
        var file = folder.Write("still.webp", animation.Encode(new(ImageFormat.WebP)).Bytes);

        var info = Command.Run(Outside.Program("webpmux"), "-info", file).AssertSuccess().Output;

        Assert.Contains("Number of frames: 3", info, StringComparison.Ordinal);
    }
}
