using AssetPipeline.Engine.Imaging;
using AssetPipeline.Formats.Exr;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

/// <summary>
/// Tone mapping has no reference, so the linear samples before it are compared, clipped to 8 bits, with OpenEXR's own
/// decoder.
/// </summary>
public sealed class ExrTests
{
    [Theory]
    [InlineData(CompressionMethod.NoCompression)]
    [InlineData(CompressionMethod.RLE)]
    [InlineData(CompressionMethod.ZipS)]
    [InlineData(CompressionMethod.Zip)]
    [InlineData(CompressionMethod.Piz)]
    [InlineData(CompressionMethod.Pxr24)]
    [InlineData(CompressionMethod.B44)]
    [InlineData(CompressionMethod.B44A)]
    public void Every_compression_gives_the_stored_samples(CompressionMethod compression) =>
        LinearSamples(Samples.Exr(compression)).AssertMatches(Bitmap.Read(Samples.Exr(compression)), tolerance: 1);

    internal static Bitmap LinearSamples(byte[] file)
    {
        using var scope = new ImageScope();
        var reader = new ExrReader();
        var floats = reader.Load(file, reader.ReadHeader(file), new(), scope);
        return Bitmap.Of(floats.Linear([255], [0.5], uchar: true).In(scope));
    }
}
