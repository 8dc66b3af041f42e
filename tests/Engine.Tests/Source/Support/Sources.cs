using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Source;

namespace AssetPipeline.Engine.Tests.Source;

internal static class Sources
{
    public const long DefaultLimit = 268_402_689;

    public static IRareCodecs Codecs { get; } = FormatsPackage.Open(AppContext.BaseDirectory);

    public static SourceImage Open(byte[] file, string name = "image.tga", long limit = DefaultLimit) =>
        SourceImage.Open(file, name, limit, Codecs);

    public static Bitmap Decode(byte[] file, DecodeRequest request = null)
    {
        using var raster = Open(file).Decode(request ?? new());
        return Bitmap.Of(raster.Pixels);
    }

    public static Diagnostic Refusal(byte[] file) => Assert.Throws<DiagnosticException>(() => Decode(file)).Diagnostic;
}
