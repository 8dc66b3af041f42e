using System.Text.Json;
using AssetPipeline.Catalog;
using Bunit;

namespace AssetPipeline.Tests;

public class ImageJsonTests : BunitContext
{
    [Fact]
    public void An_image_and_its_preset_come_back_as_themselves_from_a_few_bytes()
    {
        var image = UpgradeCatalog.Instance.Find("up/presets.jpg");
        ImageAsset[] images = [image, image.Preset("Card")];

        var json = JsonSerializer.Serialize(images);

        Assert.Collection(JsonSerializer.Deserialize<ImageAsset[]>(json),
            read => Assert.Same(images[0], read), read => Assert.Same(images[1], read));
        Assert.InRange(json.Length, 0, 200);
    }

    [Fact]
    public void The_image_of_a_library_keeps_its_base() => Assert.Equal("_content/Lib/ab-800.jpg",
        JsonSerializer.Deserialize<ImageAsset>(JsonSerializer.Serialize(LoadedCatalogs.Find("_content/Lib/images/a b.jpg"))).Url);

    [Fact]
    public void An_image_that_the_reader_lacks_is_still_shown()
    {
        var image = JsonSerializer.Deserialize<ImageAsset>(JsonSerializer.Serialize(Sample.Avatar));

        var img = Render<Picture>(p => p.Add(c => c.Image, image)).Find("img");

        Assert.Equal(["/me-192.jpeg", "192", "Me"], new[] { "src", "height", "alt" }.Select(img.GetAttribute));
        Assert.DoesNotContain("background", img.GetAttribute("style"));
    }

    [Theory]
    [InlineData("7")]
    [InlineData("""{ "path": 7 }""")]
    [InlineData("""{ "path": "none.jpg", "entry": "a" }""")]
    [InlineData("""{ "path": "none.jpg", "url": "a.jpg", "width": 0, "height": 1 }""")]
    public void Other_json_is_refused(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ImageAsset>(json));
}
