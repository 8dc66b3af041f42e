using AssetPipeline.Catalog;

namespace AssetPipeline.Tests;

/// <summary>A packed library keeps the catalog that its release wrote.</summary>
public class StoredCatalogTests
{
    [Theory]
    [InlineData("0.1.0", 0)]
    [InlineData("0.2.0", 1)]
    public void The_catalog_of_a_released_version_loads(string release, int leastCopies)
    {
        var image = Of(release).Find("_content/Art/photo.png");

        Assert.Equal(("Clouds", 240, 160, ImageFormat.Png), (image.Alt, image.Width, image.Height, image.Source.Format));
        Assert.StartsWith("_content/Art/_images/photo-240.", image.Url);
        Assert.True(BlurHash.IsValid(image.BlurHash));
        Assert.Equal((40, null), (image.Preset("Small").Width, image.Sizes));
        Assert.InRange(image.Own?.Copies.Count ?? 0, leastCopies, 2 * leastCopies);
    }

    [Fact]
    public void The_catalog_of_the_third_release_keeps_its_sizes_text_twins_and_remote_URLs()
    {
        var catalog = Of("0.3.0");

        var image = catalog.Find("_content/Art/photo.png");

        Assert.Equal(("Clouds", "Dawn", "Studio", "100px"), (image.Alt, image.Caption, image.Credit, image.Sizes));
        Assert.Equal((100, 40), (image.ShownWidth, image.Preset("Small").Width));
        Assert.NotEmpty(image.DenseVariants);
        Assert.NotEmpty(image.Own.Copies);
        Assert.Equal("hat.jpg", catalog.Find("http://127.0.0.1:18742/hat.jpg").Path);
    }

    private static Stored Of(string release) =>
        new(File.ReadAllBytes(Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Stored", $"catalog-{release}.txt")));

    private sealed class Stored(byte[] text) : ImageCatalog
    {
        protected override ReadOnlySpan<byte> Data => text;

        protected override ImageAsset WithPresets(int type, ImageAsset image) => image;
    }
}
