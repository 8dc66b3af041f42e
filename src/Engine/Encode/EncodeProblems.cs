using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Encode;

internal static class EncodeProblems
{
    public static Diagnostic EncoderFailed(ImageFormat format, int width, int height, string detail) => new(
        "AP3101",
        $"The {format} encoder could not write a {width}x{height} image: {detail.ReplaceLineEndings(" ").Trim().TrimEnd('.')}.",
        "Ask for a smaller size or for another format.");
}
