namespace AssetPipeline.Engine.Core;

internal readonly record struct Size(int Width, int Height)
{
    public long Area => (long)Width * Height;

    public override string ToString() => FormattableString.Invariant($"{Width}x{Height}");
}
