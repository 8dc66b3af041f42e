using System.IO.Compression;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Jpeg.Coding;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Tags;
using CsCheck;
using NetVips;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class OptimizerTests
{
    [Theory]
    [InlineData("-sample 2x2")]
    [InlineData("-sample 1x1 -quality 100")]
    [InlineData("-sample 2x1 -restart 3B")]
    [InlineData("-sample 4x1,1x1,2x1 -quality 5")]
    [InlineData("-grayscale -sample 2x2")]
    [InlineData("-rgb")]
    [InlineData("-progressive -restart 2B -quality 95")]
    [InlineData("-progressive -restart 1B -sample 1x2 -quality 40")]
    public void A_JPEG_shrinks_and_djpeg_sees_the_same_pixels(string options)
    {
        using var folder = new TempFolder();
        using var picture = Picture(333, 217);
        var source = folder.Write("in.ppm", [.. Bytes("P6 333 217 255\n"), .. picture.WriteToMemory<byte>()]);
        Command.Run(Outside.Program("cjpeg"), [.. options.Split(' '), "-outfile", folder["in.jpg"], source]).AssertSuccess();
        byte[] Decode(byte[] jpeg)
        {
            Assert.Equal("", Command.Run(Outside.Program("djpeg"), "-outfile", folder["out.ppm"], folder.Write("out.jpg", jpeg))
                .AssertSuccess().Error);
            return File.ReadAllBytes(folder["out.ppm"]);
        }

        var file = File.ReadAllBytes(folder["in.jpg"]);
        var optimized = JpegOptimizer.Optimize(file);
        Assert.True(optimized.Length < file.Length);
        Assert.Equal(Decode(file), Decode(optimized));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2000, 1200)]
    public void A_flat_JPEG_survives(int width, int height)
    {
        using var black = Image.Black(width, height, bands: 3);
        var file = black.JpegsaveBuffer(keep: Enums.ForeignKeep.None);
        var optimized = JpegOptimizer.Optimize(file);
        Assert.True(optimized.Length < file.Length);
        Assert.Equal(Appearance(file), Appearance(optimized));
    }

    [Fact]
    public void A_damaged_or_incomplete_JPEG_is_left_alone()
    {
        var progressive = Make(ImageFormat.Jpeg, options: "keep=none,interlace");
        byte[][] files =
            [Make(ImageFormat.Jpeg)[..^40], [.. progressive[..progressive.AsSpan().LastIndexOf([(byte)0xFF, (byte)0xDA])], 0xFF, 0xD9]];
        Assert.All(files, file => Assert.Same(file, JpegOptimizer.Optimize(file)));
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("opaque", 2)]
    [InlineData("grey", 0)]
    [InlineData("grey with a profile", 2)]
    [InlineData("few colours", 3)]
    [InlineData("16 bits", 2)]
    public void A_PNG_shrinks_to_the_colour_type_that_it_needs(string kind, int colorType)
    {
        using var scope = new ImageScope();
        var (picture, grey) = (Picture(120, 90).In(scope), Picture(120, 90, 1).In(scope));
        var image = kind switch
        {
            "opaque" => picture.Bandjoin(255),
            "grey" or "grey with a profile" => grey.Colourspace(Enums.Interpretation.Srgb),
            "few colours" => (Picture(120, 90, 4, noise: 256).In(scope) & 0x80),
            "16 bits" => picture.Colourspace(Enums.Interpretation.Rgb16),
            _ => picture.Copy(),
        };
        var file = image.In(scope).PngsaveBuffer(
            interlace: true, keep: Enums.ForeignKeep.None, profile: kind.EndsWith("profile", StringComparison.Ordinal) ? "p3" : null);
        var optimized = PngOptimizer.Optimize(file);
        Assert.True(optimized.Length < file.Length);
        Assert.True(optimized[25] == colorType || (kind == "grey with a profile" && optimized[25] == 3), $"Colour type {optimized[25]}");
        Assert.Equal(kind == "16 bits", optimized[24] == 16);
        Assert.Equal(Rgba(file), Rgba(optimized));
    }

    [Fact]
    public void PngSuite_and_every_frame_of_the_animations_keep_their_pixels()
    {
        var files = Directory.GetFiles(Outside.Corpus("pngsuite/valid"), "*.png")
            .Concat(Directory.GetFiles(Outside.Corpus("animation"), "apng-*.png"));
        var shrunk = 0;
        foreach (var file in files.Select(path => MetadataStripper.Strip(File.ReadAllBytes(path), ImageFormat.Png, OutputMetadata.None)))
        {
            var optimized = PngOptimizer.Optimize(file);
            shrunk += optimized.Length < file.Length ? 1 : 0;
            Assert.Equal(Frames(file).Select(Rgba), Frames(optimized).Select(Rgba));
            Assert.Equal(Controls(file), Controls(optimized));
        }

        Assert.True(shrunk > 100, $"Only {shrunk} shrank.");
    }

    [Fact]
    public void Deflate_round_trips_through_the_runtimes_inflater() => Gen.Select(Gen.Int, Gen.Int[0, 18], Gen.Int[1, 256]).Sample(
        (seed, scale, alphabet) =>
        {
            var random = new Random(seed);
            var data = new byte[random.Next(1 << scale)];
            for (var i = 0; i < data.Length;)
            {
                var (distance, end) =
                    (random.Next(-20_000, 40_000) >> random.Next(16), Math.Min(data.Length, i + 1 + (random.Next(600) >> random.Next(8))));
                for (; i < end; i++)
                {
                    data[i] = distance > 0 && distance <= i ? data[i - distance] : (byte)random.Next(alphabet);
                }
            }

            using var inflated = new MemoryStream();
            new ZLibStream(new MemoryStream(Deflater.Zlib(data)), CompressionMode.Decompress).CopyTo(inflated);
            new GZipStream(new MemoryStream(Deflater.Gzip(data)), CompressionMode.Decompress).CopyTo(inflated);
            return data.Concat(data).SequenceEqual(inflated.ToArray());
        },
        seed: "0000000000a1", iter: 30, threads: 1);

    // libvips decodes no animated PNG, so each frame becomes a still of its own.
    private static IEnumerable<byte[]> Frames(byte[] file)
    {
        yield return file;
        var chunks = PngFile.Read(file).Chunks;
        var tables = chunks.Where(chunk => chunk.Type is "PLTE" or "tRNS").SelectMany(chunk => chunk.Whole.ToArray());
        foreach (var i in Enumerable.Range(0, chunks.Count - 1).Where(i => chunks[i].Type == "fcTL" && chunks[i + 1].Type == "fdAT"))
        {
            var data = chunks.Skip(i + 1).TakeWhile(chunk => chunk.Type == "fdAT").SelectMany(chunk => chunk.Data[4..].ToArray());
            yield return [.. PngFile.Signature, .. Chunk("IHDR", [.. chunks[i].Data.Span[4..12], .. file[24..29]]), .. tables,
                .. Chunk("IDAT", [.. data]), .. Chunk("IEND")];
        }
    }

    private static IEnumerable<string> Controls(byte[] file)
    {
        var chunks = PngFile.Read(file).Chunks;
        var numbered = chunks.FindAll(chunk => chunk.Type is "fcTL" or "fdAT");
        Assert.Equal(Enumerable.Range(0, numbered.Count), numbered.Select(chunk => (int)new ByteReader(chunk.Data).UInt32()));
        return chunks.Where(chunk => chunk.Type is "acTL" or "fcTL" or "gAMA" or "cHRM" or "sRGB" or "iCCP" or "pHYs")
            .Select(chunk => chunk.Type + Convert.ToHexString(chunk.Data.Span[(chunk.Type == "fcTL" ? 4 : 0)..]));
    }

    private static byte[] Rgba(byte[] png)
    {
        using var scope = new ImageScope();
        var image = Image.PngloadBuffer(png, failOn: Enums.FailOn.Error).In(scope);
        image = image.HasAlpha() ? image : image.Bandjoin(255).In(scope);
        return (image.Bands == 4 ? image : image[0].In(scope).Bandjoin(image[0].In(scope), image).In(scope)).RawsaveBuffer();
    }
}
