using System.Diagnostics;
using System.Globalization;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Metric;
using NetVips;

namespace AssetPipeline.Engine.Tests.Encode;

public class Ssimulacra2Tests
{
    [Fact]
    public void Scores_are_within_half_a_point_of_the_reference_program()
    {
        var rows = File.ReadAllLines(Outside.Corpus("ssimulacra2/scores.tsv")).Skip(1).Select(line => line.Split('\t')).ToArray();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            using var reference = new Raster(Image.NewFromFile(Outside.Corpus("ssimulacra2/" + row[0])));
            using var distorted = new Raster(Image.NewFromFile(Outside.Corpus("ssimulacra2/" + row[1])));
            Assert.Equal(double.Parse(row[2], CultureInfo.InvariantCulture), Ssimulacra2.Score(reference, distorted), 0.5);
        });
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2000, 4)]
    [InlineData(3, 500)]
    [InlineData(131, 117)]
    public void At_any_size_a_copy_scores_100_and_more_damage_scores_less(int width, int height)
    {
        using var photo = Pictures.Photo(width, height);
        using var slight = Pictures.Draw(width, height, (x, y) => [.. Pictures.PhotoPixel(x, y).Select(value => value & ~7)]);
        using var heavy = Pictures.Draw(width, height, (x, y) => [.. Pictures.PhotoPixel(x, y).Select(value => (value & ~63) - 8)]);

        Assert.Equal(100, Ssimulacra2.Score(photo, photo));
        Assert.InRange(Ssimulacra2.Score(photo, slight), Ssimulacra2.Score(photo, heavy) + 1, 100);
    }

    [Fact]
    public void Hidden_colours_do_not_count_and_lost_transparency_does()
    {
        using var clearRed = Pictures.Draw(128, 128, (x, _) => x < 64 ? [255, 0, 0, 0] : [230, 230, 230, 255]);
        using var clearBlue = Pictures.Draw(128, 128, (x, _) => x < 64 ? [0, 0, 255, 0] : [230, 230, 230, 255]);
        using var opaque = Pictures.Draw(128, 128, (_, _) => [230, 230, 230]);

        Assert.Equal(100, Ssimulacra2.Score(clearRed, clearBlue));
        Assert.True(Ssimulacra2.Score(clearRed, opaque) < 30);
    }

    // The value is ours, not an outside truth: it pins every bit, so that a processor which computes otherwise fails here.
    [Fact]
    public void The_unrounded_error_has_the_same_bits_everywhere()
    {
        using var photo = Pictures.Photo(203, 151);
        using var grainy = Pictures.Photo(203, 151, grain: 20);
        using var reference = new MetricReference(photo.Pixels, withAlpha: false);

        Assert.Equal(3.2584265143604374, reference.Error(grainy.Pixels));
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    public void The_bits_do_not_depend_on_the_vector_width(string variable, string value)
    {
        var method = $"{typeof(Ssimulacra2Tests).FullName}.{nameof(The_unrounded_error_has_the_same_bits_everywhere)}";
        var start = new ProcessStartInfo(Outside.Program("dotnet"), [typeof(Ssimulacra2Tests).Assembly.Location, "-method", method]);
        start.Environment[variable] = value;

        Assert.Contains("Total: 1,", Command.Run(start).AssertSuccess().Output, StringComparison.Ordinal);
    }
}
