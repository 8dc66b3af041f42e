using System.Globalization;
using NetVips;

namespace AssetPipeline.Engine.Tests.Manifest;

public class PublishedBlurHashTests
{
    [Fact]
    public void The_hashes_that_the_authors_published_are_reproduced()
    {
        var rows = File.ReadAllLines(Outside.Corpus("blurhash/HASHES.tsv")).Select(line => line.Split('\t')).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            using var stored = Image.NewFromFile(Outside.Corpus($"blurhash/{row[0]}"));
            using var rgba = stored.Colourspace(Enums.Interpretation.Srgb);
            var (x, y) = (int.Parse(row[1], CultureInfo.InvariantCulture), int.Parse(row[2], CultureInfo.InvariantCulture));
            Assert.Equal(row[3], BlurHash.Encode(rgba.WriteToMemory<byte>(), rgba.Width, rgba.Height, x, y, rgba.Bands));
        });
    }
}
