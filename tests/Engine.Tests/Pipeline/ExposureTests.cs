using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Tests.Metadata;

namespace AssetPipeline.Engine.Tests.Pipeline;

/// <summary>What a site could publish without meaning to.</summary>
public class ExposureTests
{
    private const string Proof = "Widths=100|WatermarkText=PROOF|WatermarkTextSize=0.2|WatermarkColor=red";

    private static readonly byte[] Plain = Grid.Of(200, 100, 0, 0, 200).Save();

    [Theory]
    [InlineData("Strip")]
    [InlineData("Keep")]
    [InlineData("Light")]
    public void When_every_rendition_is_marked_so_is_the_own_URL(string original)
    {
        using var site = new Site().Add("a.png", Plain, $"Widths=None|Presets=Proof|Original={original}");
        site.Presets["Proof"] = Proof;

        site.Succeed();

        var own = Grid.Decode(site.Served("a.png"));
        Assert.Equal((200, 100), own.Size);
        Assert.InRange(own.Where(pixel => pixel[0] > 128).Count(), 500, 10_000);
    }

    [Theory]
    [InlineData("Presets=Proof", "the image's own variants and as the source's own URL.")]
    [InlineData("Presets=Proof|Original=Drop", "as the image's own variants.")]
    [InlineData("Presets=Proof;Thumbnail|Widths=None", "the preset 'Thumbnail' and as the source's own URL.")]
    [InlineData("Presets=Proof|WatermarkText=None", null)]
    [InlineData("Presets=Proof;Thumbnail|WatermarkText=Mine", null)]
    public void When_only_some_are_marked_the_build_says_which_ship_clean(string settings, string? clean)
    {
        using var site = new Site().Add("a.png", Plain, settings);
        site.Presets["Proof"] = Proof;

        var problems = site.Build().Diagnostics;

        Assert.Equal(clean is null ? [] : [("AP1008", true)], problems.Select(problem => (problem.Code, problem.IsWarning)));
        Assert.All(problems, problem => Assert.EndsWith(clean, problem.Cause));
    }

    [Fact]
    public void Variants_can_stay_under_their_sources_folder()
    {
        using var site = new Site().Add("members/2024/a.png", Plain, "Presets=Thumbnail");
        Assert.All(site.Succeed().Variants, file => Assert.StartsWith("_images/", file.Path));

        site.Images["members/2024/a.png"] = "Presets=Thumbnail|VariantLocation=Beside";
        var variants = site.Succeed().Variants;

        Assert.NotEmpty(variants);
        Assert.All(variants, file => Assert.StartsWith("members/2024/_images/", file.Path));
        Assert.Equal([site.Folder["obj/wwwroot/members"]], Directory.GetFileSystemEntries(site.Folder["obj/wwwroot"]));
        site.Add("b.png", Plain).Succeed();
        Assert.Equal(1, site.Opened);
    }

    [Fact]
    public void An_image_that_is_published_as_it_is_gets_a_warning_when_it_holds_a_position()
    {
        var jpeg = Samples.Make(ImageFormat.Jpeg);
        var located = ExifTool.Write([(jpeg, ImageFormat.Jpeg)], "-GPSLatitude=48", "-GPSLatitudeRef=N", "-GPSLongitude=2", "-GPSLongitudeRef=E");
        using var site = new Site();
        string[] files =
        [
            site.Folder.Write("wwwroot/lib/a.jpg", located[0]), site.Folder.Write("wwwroot/lib/clean.jpg", jpeg),
            site.Folder.Write("wwwroot/lib/empty.png", []), site.Folder["wwwroot/lib/gone.png"],
        ];

        var warning = Assert.Single(LocationCheck.Of(files));

        Assert.Equal(("AP4091", true, files[0]), (warning.Code, warning.IsWarning, warning.File));
    }
}
