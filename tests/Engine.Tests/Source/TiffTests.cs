using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags.Directories;
using ImageMagick;

namespace AssetPipeline.Engine.Tests.Source;

public sealed class TiffTests
{
    private const int Grey = 1, Rgb = 2, Cmyk = 5;

    [Fact]
    public void A_fax_has_the_shape_of_its_page()
    {
        using var fax = new MagickImage(MagickColors.White, 1728, 1100) { Density = new(204, 98, DensityUnit.PixelsPerInch) };
        fax.Settings.Compression = CompressionMethod.Group4;
        using var site = new Site();
        var asset = site.Add("fax.tif", fax.ToByteArray(MagickFormat.Tiff), "Widths=400", "Formats=png").BuildOne();
        var variant = Bitmap.Read(site.Read(asset.Main.Variants.Single().File));
        Assert.Equal((1728, 2290, 400, 530), (asset.Source.Width, asset.Source.Height, variant.Width, variant.Height));
    }

    [Theory]
    [InlineData(200, 100, 60, 80)]
    [InlineData(100, 200, 120, 40)]
    [InlineData(300, 299, 60, 40)]
    [InlineData(72, 1, 60, 40)]
    public void Oblong_pixels_are_stretched_about_their_centres(int across, int down, int width, int height)
    {
        var square = Bitmap.Draw(60, 40, (x, y) => x is >= 20 and < 40 && y is >= 10 and < 30 ? (255, 0, 0, 255) : (0, 0, 255, 255));
        var pixels = Sources.Decode(Samples.Write(square, MagickFormat.Tiff, image => image.Density = new(across, down)));
        Assert.Equal((width, height), (pixels.Width, pixels.Height));
        pixels.AssertMatches(Bitmap.Draw(width, height, (x, y) =>
            pixels[width - 1 - x, height - 1 - y] is var opposite ? (opposite[0], opposite[1], opposite[2], 255) : default), tolerance: 1);
    }

    [Theory]
    [InlineData(Rgb, 8, new long[] { 0 }, new[] { 200, 100, 50, 0 }, new[] { 200, 100, 50, 255 })]
    [InlineData(Rgb, 8, new long[] { 0, 2 }, new[] { 200, 100, 50, 0, 128 }, new[] { 200, 100, 50, 128 })]
    [InlineData(Rgb, 8, new long[] { 2, 0 }, new[] { 200, 100, 50, 128, 0 }, new[] { 200, 100, 50, 128 })]
    [InlineData(Rgb, 8, new long[] { 0, 1 }, new[] { 40, 20, 10, 0, 51 }, new[] { 200, 100, 50, 51 })]
    [InlineData(Rgb, 8, new long[0], new[] { 200, 100, 50, 128 }, new[] { 200, 100, 50, 128 })]
    [InlineData(Grey, 8, new long[] { 0, 2 }, new[] { 90, 0, 128 }, new[] { 90, 90, 90, 128 })]
    [InlineData(Grey, 16, new long[] { 0, 0 }, new[] { 90, 0, 128 }, new[] { 90, 90, 90, 255 })]
    [InlineData(Cmyk, 8, new long[] { 1 }, new[] { 51, 0, 20, 0, 51 }, new[] { 0, 255, 155, 51 })]
    [InlineData(Cmyk, 16, new long[] { 1 }, new[] { 51, 0, 20, 0, 51 }, new[] { 0, 255, 155, 51 })]
    public void Only_an_extra_sample_that_is_alpha_becomes_transparency(int photometric, int bits, long[] extra, int[] stored, int[] shown)
    {
        var file = OnePixel(photometric, bits, extra, stored);
        Assert.Equal(shown, Sources.Decode(file)[0, 0]);
        Assert.Equal(shown[3] < 255, Sources.Open(file).Facts.HasAlpha);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(10)]
    [InlineData(4)]
    public void An_unusual_depth_is_unsupported_and_not_corrupt(int bits)
    {
        var refusal = Sources.Refusal(OnePixel(Rgb, bits, [], [1, 2, 3]));
        Assert.Equal("AP2009", refusal.Code);
        Assert.Contains($"{bits} bits", refusal.Cause);
    }

    private static byte[] OnePixel(int photometric, int bits, long[] extra, int[] samples)
    {
        var pixel = new ByteWriter();
        Array.ForEach(samples, sample => pixel.Number(sample * 257, (bits + 7) / 8));
        List<TiffEntry> tags =
        [
            TiffEntry.Of(TiffTag.Width, TiffType.Short, 1), TiffEntry.Of(TiffTag.Height, TiffType.Short, 1),
            TiffEntry.Of(TiffTag.BitsPerSample, TiffType.Short, [.. samples.Select(_ => (long)bits)]),
            TiffEntry.Of(TiffTag.Photometric, TiffType.Short, photometric),
            TiffEntry.Of(TiffTag.SamplesPerPixel, TiffType.Short, samples.Length),
            TiffEntry.Of(TiffTag.StripOffsets, TiffType.Long, 0), TiffEntry.Of(TiffTag.StripLengths, TiffType.Long, pixel.Length),
            TiffEntry.Of(TiffTag.ExtraSamples, TiffType.Short, extra),
        ];
        var writer = new TiffWriter();
        var offsets = writer.AddPage(tags.FindAll(tag => tag.Count > 0), [], [])[TiffTag.StripOffsets];
        return writer.Output.Patch(offsets, writer.Output.Length, 4).Bytes(pixel.Written).ToArray();
    }
}
