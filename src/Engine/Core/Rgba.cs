namespace AssetPipeline.Engine.Core;

/// <summary>An sRGB colour with straight alpha.</summary>
internal readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    public static readonly Rgba White = new(255, 255, 255);

    public static readonly Rgba Transparent = new(255, 255, 255, 0);

    public double[] Bands(int count) => count == 4 ? [R, G, B, A] : [R, G, B];

    public override string ToString() => A == 255 ? $"#{R:x2}{G:x2}{B:x2}" : $"#{R:x2}{G:x2}{B:x2}{A:x2}";
}
