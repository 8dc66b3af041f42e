using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Metric;
using AssetPipeline.Engine.Imaging.Search;

namespace AssetPipeline.Engine.Tests.Encode;

public class AutoQualityTests
{
    public static TheoryData<ImageFormat> LossyFormats => [ImageFormat.Jpeg, ImageFormat.WebP, ImageFormat.Avif];

    public static MatrixTheoryData<ImageFormat, int> Targets => new([ImageFormat.Jpeg, ImageFormat.WebP, ImageFormat.Avif], [55, 70, 82]);

    [Theory]
    [MemberData(nameof(Targets))]
    public void A_photo_lands_near_its_target_and_the_recorded_score_is_the_file_s(ImageFormat format, int target)
    {
        using var photo = Pictures.Photo(384, 256);

        var encoded = photo.Encode(new(format) { TargetScore = target });

        Assert.Equal(photo.ScoreOf(encoded), encoded.Score);
        Assert.Equal(target, encoded.Score.Value, 3.0);
    }

    [Theory]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.WebP)]
    public void Max_effort_lands_closer(ImageFormat format)
    {
        using var photo = Pictures.Photo();

        Assert.InRange(photo.Encode(new(format) { Effort = Effort.Max }).Score.Value, 69.5, 71.5);
    }

    [Theory]
    [InlineData(0, Effort.Balanced, 70, true)]
    [InlineData(160, Effort.Balanced, 70, false)]
    [InlineData(0, Effort.Balanced, 82, false)]
    [InlineData(0, Effort.Max, 70, false)]
    public void Only_a_calm_photograph_s_AVIF_has_half_the_colour_resolution(int grain, object effort, int target, bool isHalved)
    {
        using var photo = Pictures.Photo(192, 128, grain);

        var encoded = photo.Encode(new(ImageFormat.Avif) { Effort = (Effort)effort, TargetScore = target });

        Assert.Equal(isHalved ? 0b1100 : 0, encoded.Bytes[encoded.Bytes.AsSpan().IndexOf("av1C"u8) + 6] & 0b1100);
        Assert.InRange(photo.ScoreOf(encoded), target - 3, 100);
    }

    [Theory]
    [MemberData(nameof(LossyFormats))]
    public void Fast_effort_predicts_without_measuring(ImageFormat format)
    {
        using var photo = Pictures.Photo(384, 256);

        var encoded = photo.Encode(new(format) { Effort = Effort.Fast });

        Assert.Null(encoded.Score);
        Assert.Equal(70, photo.ScoreOf(encoded), 12.0);
    }

    [Theory]
    [MemberData(nameof(LossyFormats))]
    public void Fast_effort_still_measures_an_icon(ImageFormat format)
    {
        using var icon = Pictures.Draw(16, 16, (x, y) => (x + y) % 2 == 0 ? [255, 0, 0] : [0, 0, 255]);
        Assert.InRange(icon.ScoreOf(icon.Encode(new(format) { Effort = Effort.Fast })), 65, 100);
    }

    [Theory]
    [MemberData(nameof(LossyFormats))]
    public void A_number_is_used_as_it_is(ImageFormat format)
    {
        using var photo = Pictures.Photo();

        var (low, high) = (photo.Encode(new(format) { Quality = 3 }), photo.Encode(new(format) { Quality = 90 }));

        Assert.Equal((3, 90), (low.Quality, high.Quality));
        Assert.True(photo.ScoreOf(low) + 30 < photo.ScoreOf(high));
    }

    [Theory]
    [MemberData(nameof(LossyFormats))]
    public void A_small_subject_on_a_flat_ground_is_not_averaged_away(ImageFormat format)
    {
        using var product = Pictures.Draw(768, 512, (x, y) =>
            x is >= 320 and < 448 && y is >= 192 and < 320 ? Pictures.PhotoPixel(x, y) : [255, 255, 255]);

        using var decoded = product.Encode(new(format)).Decode();

        using var before = product with { Pixels = product.Pixels.Crop(320, 192, 128, 128) };
        using var after = decoded with { Pixels = decoded.Pixels.Crop(320, 192, 128, 128) };
        Assert.InRange(Ssimulacra2.Score(before, after), 60, 100);
    }

    [Theory]
    [InlineData(ImageFormat.Jpeg, ContentKind.Graphic)]
    [InlineData(ImageFormat.Jpeg, ContentKind.Photo)]
    [InlineData(ImageFormat.WebP, ContentKind.Graphic)]
    [InlineData(ImageFormat.WebP, ContentKind.Photo)]
    [InlineData(ImageFormat.Avif, ContentKind.Graphic)]
    public void Coloured_text_reaches_the_target_even_when_taken_for_a_photo(ImageFormat format, object content)
    {
        using var text = Pictures.ColouredText();

        Assert.InRange(text.ScoreOf(text.Encode(new(format) { Content = (ContentKind)content, TargetScore = 80 })), 77, 100);
    }

    [Theory]
    [InlineData(ImageFormat.WebP)]
    [InlineData(ImageFormat.Avif)]
    [InlineData(ImageFormat.Png)]
    public void A_target_of_100_is_lossless(ImageFormat format)
    {
        using var photo = Pictures.Photo(128, 128);

        using var decoded = photo.Encode(new(format) { TargetScore = 100 }).Decode();

        Assert.Equal(photo.Bytes(), decoded.Bytes());
    }

    [Fact]
    public async Task Bytes_do_not_depend_on_what_else_shares_the_subject()
    {
        using var photo = Pictures.Photo(384, 256);
        ImageFormat[] formats = [ImageFormat.Avif, ImageFormat.WebP, ImageFormat.Jpeg, ImageFormat.Png];
        using var shared = new EncodeSubject(photo with { Pixels = photo.Pixels.Copy() });

        var together = await Task.WhenAll(formats.Select(format => Task.Run(() => ImageEncoder.Encode(shared, new(format)).Bytes)));

        Assert.Equal(formats.Select(format => photo.Encode(new(format)).Bytes), together);
    }

    [Theory]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.WebP)]
    [InlineData(ImageFormat.Avif)]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.Gif)]
    public void A_byte_limit_lowers_the_quality_but_not_past_its_floor(ImageFormat format)
    {
        using var photo = Pictures.Photo(160, 128, grain: 40);
        var request = new EncodeRequest(format) { TargetScore = 80 };
        var free = photo.Encode(request);
        var limit = free.Bytes.Length * 3 / 4;

        Assert.Equal(free.Bytes, photo.Encode(request with { Limit = new(free.Bytes.Length, 10) }).Bytes);
        Assert.InRange(photo.Encode(request with { Limit = new(limit, 10) }).Bytes.Length, limit / 2, limit);
        Assert.Equal(30, photo.Encode(request with { Limit = new(10, 30) }).Quality);
    }

    [Fact]
    public void Drawings_and_photographs_are_told_apart()
    {
        using var text = Pictures.ColouredText();
        using var photo = Pictures.Photo();
        using var productOnWhite = Pictures.Draw(400, 300, (x, y) =>
            x is > 120 and < 280 && y is > 80 and < 220 ? Pictures.PhotoPixel(x, y) : [255, 255, 255]);

        Assert.Equal(ContentKind.Graphic, ContentClassifier.Classify(text));
        Assert.Equal(ContentKind.Photo, ContentClassifier.Classify(photo));
        Assert.Equal(ContentKind.Photo, ContentClassifier.Classify(productOnWhite));
    }
}
