using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

/// <summary>Small pictures take short cuts, which must give what the long way does.</summary>
public class SmallPictureTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 113)]
    [InlineData(96, 40)]
    public void Mirroring_agrees_with_libvips(int width, int height)
    {
        using var picture = Pictures.Draw(width, height, (x, y) => [.. Pictures.PhotoPixel(x, y), x + y]);
        using var expected = picture.Pixels.Embed(0, 0, 113, 113, extend: Enums.Extend.Mirror);
        using var pixels = new PixelBuffer(picture.Pixels);

        using var mirrored = pixels.MirroredTo(113, 113);

        Assert.Equal(expected.WriteToMemory<byte>(), Enumerable.Range(0, 113).SelectMany(y => mirrored.Row(y).ToArray()));
    }

    [Theory]
    [InlineData(512)]
    [InlineData(513)]
    public void One_faintly_transparent_pixel_is_seen_at_any_size(int width)
    {
        using var opaque = Pictures.Draw(width, 512, (x, y) => [x, y, 0, 255]);
        using var nearly = Pictures.Draw(width, 512, (x, y) => [x, y, 0, x == width - 1 && y == 511 ? 254 : 255]);

        Assert.True(opaque.Pixels.IsOpaque());
        Assert.False(nearly.Pixels.IsOpaque());
        Assert.Equal(nearly.Bytes(), nearly.Pixels.ToArray());
    }

    [Theory]
    [InlineData(ImageFormat.Avif, 96, false)]
    [InlineData(ImageFormat.WebP, 96, false)]
    [InlineData(ImageFormat.Avif, 32, true)]
    public void Fast_effort_predicts_a_thumbnail_and_measures_what_is_smaller(ImageFormat format, int side, bool isMeasured)
    {
        using var photo = Pictures.Photo(side, side);

        var encoded = photo.Encode(new(format) { Effort = Effort.Fast });

        Assert.Equal(isMeasured, encoded.Score is not null);
        Assert.InRange(photo.ScoreOf(encoded), 62, 88);
    }

    [Theory]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.WebP)]
    public void Fast_effort_stores_a_drawn_icon_exactly(ImageFormat format)
    {
        using var icon = Pictures.Draw(96, 96, (x, y) => [x * 2, y * 2, x / 16 == y / 16 ? 255 : 0]);

        using var decoded = icon.Encode(new(format) { Effort = Effort.Fast, Content = ContentKind.Graphic }).Decode();

        Assert.Equal(icon.Bytes(), decoded.Bytes());
    }
}
