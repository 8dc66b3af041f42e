using System.Text.RegularExpressions;
using System.Xml.Linq;
using AssetPipeline.Engine.Tests.Pipeline;
using NetVips;

namespace AssetPipeline.Engine.Tests.Docs;

public class RecipeTests
{
    private const int PictureHeight = 240;

    public static TheoryData<string, string> Recipes => [.. Regex.Matches(DocExamples.Text("docs/recipes.md"), @"```xml\n([^`]*)```\s+!\[.*?\]\((.*?)\)", RegexOptions.Singleline)
        .Select(recipe => (recipe.Groups[2].Value, recipe.Groups[1].Value))];

    [Theory]
    [MemberData(nameof(Recipes))]
    public void A_recipe_gives_the_picture_beside_it(string picture, string xml)
    {
        static byte[] FromSample(string path) => File.ReadAllBytes(Path.Combine(Outside.RepositoryRoot, "samples", "WebApp", path));
        var settings = XElement.Parse(xml).Attributes().ToDictionary(attribute => attribute.Name.LocalName, attribute => attribute.Value);
        settings.Remove("Update", out var path);
        using var site = new Site().Add("a", FromSample(path), $"Widths=480|Formats=png|Quality=100|Original=Drop|{string.Join('|', settings.Select(pair => $"{pair.Key}={pair.Value}"))}");
        site.Write("wwwroot/images/logo.svg", FromSample("wwwroot/images/logo.svg"));

        static Image Fitted(byte[] file) => Image.ThumbnailBuffer(file, 9999, height: PictureHeight).ExtractBand(0, 3).CopyMemory();
        var pair = Fitted(FromSample(path)).Join(Fitted(site.Served(site.Succeed().Variants[0].Path)), Enums.Direction.Horizontal, shim: 12, background: [255]);
        var stored = Path.Combine(Outside.RepositoryRoot, "docs", picture);
        if (Environment.GetEnvironmentVariable(ReferenceTests.UpdateVariable) == "1")
        {
            File.WriteAllBytes(stored, pair.WebpsaveBuffer(q: 80, keep: Enums.ForeignKeep.None));
        }

        Assert.InRange((pair - Image.WebploadBuffer(File.ReadAllBytes(stored))).Abs().Avg(), 0, 4);
    }
}
