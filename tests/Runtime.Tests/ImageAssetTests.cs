namespace AssetPipeline.Tests;

public class ImageAssetTests
{
    [Fact]
    public void SrcSet_lists_one_format()
    {
        Assert.Equal("hero-400.avif 400w, hero-800.avif 800w", Sample.Hero.SrcSet(ImageFormat.Avif));
        Assert.Equal("/my%20app/up-300.jpeg 300w", Sample.Upright.SrcSet(ImageFormat.Jpeg, "/my app"));
        Assert.Equal("", Sample.Hero.SrcSet(ImageFormat.Gif));
    }

    [Fact]
    public void ImageSet_offers_each_density() => Assert.Equal(
        """
        image-set(url("/me-96.avif") 1x type("image/avif"), url("/me-192.avif") 2x type("image/avif"),
         url("/me-96.jpeg") 1x type("image/jpeg"), url("/me-192.jpeg") 2x type("image/jpeg"))
        """.Replace("\n", ""), Sample.Avatar.ImageSet("/"));

    [Fact]
    public void Every_format_has_a_media_type() =>
        Assert.All(Enum.GetValues<ImageFormat>(), format => Assert.StartsWith("image/", format.MediaType()));

    [Fact]
    public void All_threads_get_one_instance()
    {
        var catalog = new TextCatalog("");

        Assert.Single(Enumerable.Range(0, 64).AsParallel().Select(_ => catalog.Find("images/a b.jpg")).Distinct());
    }

    [Fact]
    public void Text_from_a_newer_build_asks_for_an_update() =>
        Assert.Contains("Update", Assert.Throws<NotSupportedException>(() => new TextCatalog("", version: 2)[0]).Message);
}
