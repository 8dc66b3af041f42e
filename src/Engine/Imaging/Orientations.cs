using NetVips;

namespace AssetPipeline.Engine.Imaging;

/// <summary>The eight EXIF orientations.</summary>
internal static class Orientations
{
    public static bool SwapsSides(int orientation) => orientation >= 5;

    public static int Inverse(int orientation) => orientation switch { 6 => 8, 8 => 6, _ => orientation };

    public static Image Apply(Image stack, int frames, int orientation, ImageScope scope)
    {
        if (frames == 1 || orientation == 1)
        {
            return Apply(stack, orientation, scope);
        }

        var height = stack.Height / frames;
        var turned = Enumerable.Range(0, frames)
            .Select(i => Apply(stack.Crop(0, i * height, stack.Width, height).In(scope), orientation, scope));
        return Image.Arrayjoin([.. turned], across: 1).In(scope);
    }

    private static Image Apply(Image image, int orientation, ImageScope scope)
    {
        var rotated = orientation switch
        {
            3 or 4 => image.Rot180().In(scope),
            5 or 6 => image.Rot90().In(scope),
            7 or 8 => image.Rot270().In(scope),
            _ => image,
        };
        return orientation is 2 or 4 or 5 or 7 ? rotated.FlipHor().In(scope) : rotated;
    }
}
