using AssetPipeline.Engine.Source;

namespace AssetPipeline.Formats;

internal static class Dds
{
    private const int HasAlphaMask = 1, IsCompressed = 4;

    /// <summary>Describes the largest level of the first surface. Even DXT1 has a transparent colour.</summary>
    public static SourceHeader ReadHeader(byte[] file) =>
        new(file.U32Le(16), file.U32Le(12)) { HasAlpha = (file.U32Le(80) & (HasAlphaMask | IsCompressed)) != 0 };
}
