using ImageMagick;
using NetVips;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class OrientationTests
{
    public static MatrixTheoryData<string, int> Cases => new([".jpg", ".png", ".webp", ".tiff", ".avif"], [1, 2, 3, 4, 5, 6, 7, 8]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_picture_is_turned_upright_exactly_once(string extension, int orientation)
    {
        // For AVIF, libvips writes the orientation both as boxes and as EXIF.
        using var stored = Samples.Photo.ToImage();
        using var tagged = stored.Mutate(image => image.Set(GValue.GIntType, "orientation", orientation));
        var file = tagged.WriteToBuffer(extension + (extension == ".png" ? "" : "[Q=95]"));
        using var upright = Samples.Photo.ToMagick();
        upright.Orientation = (Orientation)orientation;
        upright.AutoOrient();

        var facts = Sources.Open(file).Facts;
        Assert.Equal((orientation, (int)upright.Width, (int)upright.Height), (facts.Orientation, facts.Width, facts.Height));
        Assert.InRange(Sources.Decode(file).Difference(Bitmap.Of(upright)).Mean, 0, 10);
        Assert.InRange(Sources.Decode(file, new(Orientation: 1)).Difference(Samples.Photo).Mean, 0, 10);
    }

    [Fact]
    public void Each_frame_of_an_animation_turns_on_its_own()
    {
        var turned = Sources.Decode(Samples.Animation(MagickFormat.Gif, plays: 0), new(Orientation: 6));
        turned.AssertMatches(Bitmap.Draw(40, 180, (_, y) => y % 60 / 20 == y / 60 ? (255, 0, 0, 255) : (0, 0, 255, 255)));
    }
}
