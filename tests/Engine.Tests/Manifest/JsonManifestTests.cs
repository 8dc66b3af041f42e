using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AssetPipeline.Engine.Manifest;
using static AssetPipeline.Engine.Tests.Manifest.Results;

namespace AssetPipeline.Engine.Tests.Manifest;

public class JsonManifestTests
{
    private static readonly AssetResult Full = new(
        "images/</script> é.jpg", Filled.Create<ImageSource>("sRGB"),
        Rendition(null) with { Alt = "\"\n", Focus = new(0.25, 1), DisplayWidth = 96, Sizes = "50vw" },
        [Rendition("Avatar") with { ShownWidth = 48, DenseVariants = [Rendition("Avatar").Variants[0]] }])
    {
        Caption = "A caption",
        Credit = "A credit",
        Exif = Filled.Create<ImageExif>("text"),
        Original = new("images/a b.jpg", 9, "cd34"),
        Copies = [new(new("images/a b.jpg.avif", 5, "ef56"), 40, 20, ImageFormat.Avif, 50, 70)],
    };

    [Fact]
    public void It_holds_the_values_with_encoded_urls()
    {
        var json = JsonNode.Parse(JsonManifest.Write([Full, Asset("a.jpg")], SiteOptions with { UrlBase = "_content/Lib/" }));

        var image = json["images"][1];
        Assert.Equal((1, "a.jpg"), ((int)json["version"], (string)json["images"][0]["path"]));
        Assert.Equal((Full.Path, "\"\n"), ((string)image["path"], (string)image["image"]["alt"]));
        Assert.Equal("_content/Lib/images/a%20b.jpg", (string)image["original"]["url"]);
        Assert.Equal("_content/Lib/images/a%20b.jpg.avif", (string)image["copies"][0]["url"]);
        Assert.Equal(
            """{"url":"_content/Lib/_images/x6-400.0123456789.webp","width":400,"height":200,"format":"webp","mediaType":"image/webp","""
            + "\"bytes\":4002,\"sha256\":\"ab12\",\"quality\":60,\"score\":70.25}",
            image["presets"]["Avatar"]["variants"][5].ToJsonString());
    }

    [Fact]
    public void The_docs_list_exactly_its_fields()
    {
        var page = File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "docs", "manifest.md"));
        var section = page.Split("\n## ").Single(part => part.StartsWith("JSON", StringComparison.Ordinal));
        var documented = section.Split('\n').Where(line => line.StartsWith('|')).SelectMany(line => Regex.Matches(line, @"`([a-z]\w*)`"));

        var written = Fields(JsonNode.Parse(JsonManifest.Write([Full], SiteOptions))).Except(["Avatar", "text"]);

        Assert.Equal(written.Order(), documented.Select(match => match.Groups[1].Value).Distinct().Order());
    }

    private static IEnumerable<string> Fields(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Fields(field.Value).Prepend(field.Key)),
        JsonArray items => items.SelectMany(Fields),
        _ => [],
    };
}
