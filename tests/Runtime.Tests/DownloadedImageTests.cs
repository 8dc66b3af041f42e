using System.Text;
using AssetPipeline.Catalog;
using AssetPipeline.Tests;

[assembly: DownloadedImages]

namespace AssetPipeline.Tests;

public class DownloadedImageTests
{
    [Theory]
    [InlineData("https://cms.example.com/a%20b.jpg?w=1&h=2", "cms/a.jpg")]
    [InlineData("HTTPS://CMS.example.com:443/a b.jpg?w=1&h=2#dark", "cms/a.jpg")]
    [InlineData("https://cms.example.com/a%20b%2Ejpg?w=%31&h=2", "cms/a.jpg")]
    [InlineData("//cms.example.com/a b.jpg?w=1&h=2", "cms/a.jpg")]
    [InlineData("https://cms.example.com/A%20B.jpg?w=1&h=2", "")]
    [InlineData("https://cms.example.com/a%20b.jpg", "")]
    [InlineData("https://cms.example.com:8443/a%20b.jpg?w=1&h=2", "")]
    [InlineData("https://", "")]
    public void An_image_is_found_by_each_spelling_of_its_url_and_by_no_other(string url, string path)
    {
        Assert.Equal(path, DownloadedCatalog.Instance.Find(url)?.Path ?? "");
        Assert.Equal(path, LoadedCatalogs.Find(url)?.Path ?? "");
    }

    [Fact]
    public void A_stored_tag_gets_every_width_and_keeps_its_natural_size() => Assert.Equal(
        """<img sizes="1600px" srcset="/_content/Cms/v/a-800.jpg 800w, /_content/Cms/cms/a.jpg 1600w" src="//cms.example.com/a b.jpg?w=1&amp;h=2">""",
        ImageHtml.Upgrade("""<img src="//cms.example.com/a b.jpg?w=1&amp;h=2">"""));

    [Fact]
    public void A_stored_tag_whose_variants_are_edited_gets_our_copy_of_the_file() => Assert.Equal(
        """<img srcset="/_content/Cms/cms/edited.jpg" src="https://cms.example.com/edited">""",
        ImageHtml.Upgrade("""<img src="https://cms.example.com/edited">"""));

    [Theory]
    [InlineData("""<img id="zoomed" src="https://cms.example.com/edited">""")]
    [InlineData("""<img src="https://cms.example.com/other.jpg">""")]
    public void Scripted_tags_and_other_urls_are_left_alone(string html) => Assert.Equal(html, ImageHtml.Upgrade(html));
}

internal sealed class DownloadedCatalog : ImageCatalog
{
    public static readonly DownloadedCatalog Instance = new();

    private readonly byte[] _text = Encoding.ASCII.GetBytes(string.Join('\n',
        CatalogIndex.Header("_content/Cms/"), Line("a"), Line("edited"),
        UrlLine("cms/a.jpg", "https://cms.example.com/a%20b.jpg?w=1&h=2"), UrlLine("cms/edited.jpg", "https://cms.example.com/edited")));

    protected override ReadOnlySpan<byte> Data => _text;

    protected override ImageAsset WithPresets(int type, ImageAsset image) => image;

    private static string UrlLine(string path, string url) =>
        CatalogIndex.UrlLines([path], new[] { url }.ToLookup(_ => path, RemoteUrl.KeyOf)).Single();

    private static string Line(string name)
    {
        var image = WrittenCatalog.Image(
            $"cms/{name}.jpg", 1600, [new() { Url = $"v/{name}-800.jpg", Width = 800, Height = 400, Format = ImageFormat.Jpeg, Bytes = 900 }]);
        (image.IsEdited, image.Own) = (name == "edited", new(new(image.Path, ImageFormat.Jpeg, 4000, "ff"), IsOriginalLight: false, []));
        return CatalogLine.Write(type: 0, image);
    }
}

internal sealed class DownloadedImagesAttribute : ImageCatalogAttribute
{
    public override ImageCatalog Catalog => DownloadedCatalog.Instance;
}
