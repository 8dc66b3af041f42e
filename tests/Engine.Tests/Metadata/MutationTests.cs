using System.Text;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Codecs.Jpeg;
using AssetPipeline.Engine.Codecs.Jpeg.Coding;
using AssetPipeline.Engine.Codecs.Png;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Tags;
using static AssetPipeline.Engine.Tests.Metadata.Samples;

namespace AssetPipeline.Engine.Tests.Metadata;

public class MutationTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ASSETPIPELINE_MUTATIONS"), out var rounds)
        ? rounds
        : 100;

    private static readonly OutputMetadata Tags = Set(
        "Make=Canon", "Artist=Zoë", "Keywords=a,b", "FNumber=2.8", "DateTimeOriginal=2024-05-01 10:00:00.5", "UserComment=é",
        "GPSLatitude=48.85", "GPSLongitude=2.35", "GPSAltitude=35", "GPSDateTime=2024-05-01 08:00");

    // libvips would print a warning for each damaged file.
    static MutationTests() => NetVips.Log.SetLogHandler("VIPS", NetVips.Enums.LogLevelFlags.Warning, (_, _, _) => { });

    public static TheoryData<ImageFormat> Formats => [.. Payloads.All.Values.Select(payload => payload.Format).Distinct()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damaged_files_give_a_result_or_a_diagnostic(ImageFormat format)
    {
        foreach (var (_, clean, dirty) in Payloads.All.Values.Where(payload => payload.Format == format))
        {
            Mutate(dirty, format, format > ImageFormat.Tiff ? 5 * Rounds : Rounds / 4);
            Mutate(MetadataWriter.Embed(clean, format, Tags), format, Rounds / 4);
        }
    }

    [Fact]
    public void So_does_damaged_SVG() => Mutate(Encoding.UTF8.GetBytes(SvgStrippingTests.Edited), ImageFormat.Svg, 10 * Rounds);

    [Theory]
    [InlineData("animation/colors-animated-8bpc-alpha-exif-xmp.avif")]
    [InlineData("animation/apng-mode_palette_alpha.png")]
    [InlineData("animation/animated-loop-3.gif")]
    [InlineData("formats/avif/sofa_grid1x5_420.avif")]
    [InlineData("pngsuite/valid/basi3p02.png")]
    [InlineData("bmpsuite/q/rgb24prof.bmp")]
    [InlineData("exif/cameras/Canon_DIGITAL_IXUS_400.jpg")]
    [InlineData("exif/cameras/Nikon_COOLPIX_P1.jpg")]
    [InlineData("exif/cameras/Fujifilm_FinePix_E500.jpg")]
    [InlineData("exif/xmp/BlueSquare.jpg")]
    public void So_do_damaged_real_files(string path) => Mutate(File.ReadAllBytes(Outside.Corpus(path)), FormatOf(path).Value, Rounds);

    [Theory]
    [InlineData(ImageFormat.Jpeg)]
    [InlineData(ImageFormat.Png)]
    [InlineData(ImageFormat.WebP)]
    [InlineData(ImageFormat.Gif)]
    [InlineData(ImageFormat.Tiff)]
    [InlineData(ImageFormat.Avif)]
    public void Damage_that_a_decoder_accepts_changes_no_pixel(ImageFormat format)
    {
        var original = MetadataWriter.Embed(Make(format), format, Tags);
        List<string> faults = [];
        var compared = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var file = Damage(original, format, new(seed));
            if (PixelsOrNull(file) is { } expected)
            {
                compared++;
                var fault = Record.Exception(() =>
                {
                    var stripped = MetadataStripper.Strip(file, format, OutputMetadata.None);
                    Assert.True(stripped.Length <= file.Length);
                    Assert.Equal(expected, PixelsOrNull(format == ImageFormat.Jpeg ? JpegOptimizer.Optimize(stripped) : stripped));
                });

                // In these two the damage can be to the map of where the pixels are, and then refusing is right.
                var isRefusal = fault is DiagnosticException && format is ImageFormat.Tiff or ImageFormat.Avif;
                faults.AddRange(fault is null || isRefusal ? [] : [$"Seed {seed}: {fault.Message.ReplaceLineEndings(" ")}"]);
            }
        }

        Assert.True(compared > Rounds / 20 && faults.Count == 0, $"{compared} compared.\n{string.Join('\n', faults)}");
    }

    private static byte[] PixelsOrNull(byte[] file)
    {
        try
        {
            using var image = NetVips.Image.NewFromBuffer(file, failOn: NetVips.Enums.FailOn.Error);
            return (long)image.Width * image.Height <= 1 << 16 ? image.RawsaveBuffer() : null;
        }
        catch (NetVips.VipsException)
        {
            return null;
        }
    }

    private static void Mutate(byte[] original, ImageFormat format, int rounds)
    {
        Exercise(original, format);
        var stripped = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            var file = Damage(original, format, new(seed));
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var exception = Record.Exception(() => Exercise(file, format));
            Assert.True(exception is null or DiagnosticException, $"Seed {seed}: {exception}");
            Assert.True(GC.GetAllocatedBytesForCurrentThread() - allocated < 64 << 20, $"Seed {seed} took too much memory.");
            stripped += exception is null ? 1 : 0;
        }

        Assert.True(stripped >= Math.Max(1, rounds / 40), $"Only {stripped} of {rounds} damaged files could be stripped.");
    }

    private static void Exercise(byte[] file, ImageFormat format)
    {
        var metadata = MetadataReader.Read(file, format);
        _ = (metadata.Expose((MetadataGroups)127), metadata.HasLocation, metadata.Describe(0), metadata.Thumbnail(),
            JpegQuality.Read(file));
        var stripped = MetadataStripper.Strip(file, format, metadata.Select((MetadataGroups)31, []));
        var optimized = ImageFormats.Of(format).Optimizer?.Invoke(stripped) ?? stripped;
        Assert.True(optimized.Length <= stripped.Length);
    }

    // Structure is mostly near the start, and lengths break most at their extremes.
    private static byte[] Damage(byte[] original, ImageFormat format, Random random)
    {
        var file = original[..(random.Next(8) == 0 ? random.Next(1, original.Length) : original.Length)];
        for (var left = random.Next(1, 5); left > 0; left--)
        {
            var position = random.Next(random.Next(3) == 0 ? file.Length : Math.Min(file.Length, 32 << random.Next(8)));
            byte[] values = [0, 1, 0x7F, 0x80, 0xFF, (byte)random.Next(256), (byte)(file[position] + 1), (byte)(file[position] - 1),
                file[random.Next(file.Length)]];
            file.AsSpan(position, Math.Min(random.Next(4) == 0 ? 4 : 1, file.Length - position)).Fill(values[random.Next(values.Length)]);
        }

        // With true checksums the damage gets past them.
        return format == ImageFormat.Png && file.AsSpan().StartsWith(PngFile.Signature) && random.Next(4) > 0
            ? [.. PngFile.Signature, .. PngFile.Read(file).Chunks.SelectMany(chunk => Chunk(chunk.Type, chunk.Data.ToArray()))]
            : file;
    }
}
