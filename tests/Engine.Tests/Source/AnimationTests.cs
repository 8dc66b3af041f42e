using AssetPipeline.Engine.Core;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class AnimationTests
{
    public static MatrixTheoryData<MagickFormat, int> Cases => new([MagickFormat.Gif, MagickFormat.WebP, MagickFormat.APng], [0, 1, 3]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Frames_delays_and_plays_are_kept_and_any_frame_can_be_a_still(MagickFormat format, int plays)
    {
        var source = Sources.Open(format == MagickFormat.APng ? Samples.Apng(plays) : Samples.Animation(format, plays));
        using var raster = source.Decode(new());
        Assert.Equal([50, 100, 150], raster.Animation.Delays);
        Assert.Equal(plays, raster.Animation.Plays);
        Assert.Equal(Enumerable.Range(0, 3).SelectMany(index => Samples.Frame(index).Rgba), Bitmap.Of(raster.Pixels).Rgba);

        using var poster = source.Decode(new(Frame: 2));
        Assert.Null(poster.Animation);
        Bitmap.Of(poster.Pixels).AssertMatches(Samples.Frame(2));
        Assert.Equal("AP2010", Assert.Throws<DiagnosticException>(() => source.Decode(new(Frame: 3))).Diagnostic.Code);
    }

    [Theory]
    [InlineData(GifDisposeMethod.None, 255)]
    [InlineData(GifDisposeMethod.Background, 0)]
    [InlineData(GifDisposeMethod.Previous, 0)]
    public void Small_frames_lie_on_a_transparent_canvas_of_the_stated_size(GifDisposeMethod disposal, int alphaLeftBehind)
    {
        using var frames = new MagickImageCollection([Samples.Frame(0).ToMagick(), Samples.Frame(1).ToMagick()]);
        (frames[0].Page, frames[1].Page) = (new MagickGeometry(0, 0, 800, 600), new MagickGeometry(740, 560, 800, 600));
        frames[0].GifDisposeMethod = disposal;
        var second = Sources.Decode(frames.ToByteArray(MagickFormat.Gif), new(Frame: 1));
        Assert.Equal([0, 0, 255, 255], second[799, 599]);
        Assert.Equal((alphaLeftBehind, 0), (second[0, 0][3], second[400, 300][3]));
    }

    [Fact]
    public void A_gif_that_fills_the_code_table_many_times_decodes_exactly()
    {
        var random = new Random(1);
        var noise = Bitmap.Draw(300, 200, (_, _) => (random.Next(4) * 80, random.Next(4) * 80, 0, 255));
        Sources.Decode(Samples.Write(noise, MagickFormat.Gif)).AssertMatches(noise);
    }
}
