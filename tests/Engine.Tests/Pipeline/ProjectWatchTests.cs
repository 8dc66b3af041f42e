using AssetPipeline.Engine.Pipeline;
using AssetPipeline.Engine.Pipeline.OnRequest;

namespace AssetPipeline.Engine.Tests.Pipeline;

public class ProjectWatchTests
{
    [Fact]
    public async Task An_image_that_is_gone_while_the_project_is_listed_is_listed_again()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["wwwroot"]);
        var listings = 0;
        var watch = Watch(folder, () =>
        {
            if (listings++ > 0)
            {
                return [new(folder["wwwroot/a.jpg"], "a.jpg", new Dictionary<string, string>())];
            }

            File.Delete(folder["wwwroot/a.jpg"]);
            folder.Write("wwwroot/a.jpg", [1]);
            return [];
        });
        folder.Write("wwwroot/a.jpg", [1]);
        Directory.SetLastWriteTimeUtc(folder["wwwroot"], DateTime.UtcNow.AddSeconds(-1));

        Assert.NotNull((await watch.LookAsync()).WithOwnUrl("/a.jpg"));
    }

    [Fact]
    public async Task A_file_that_the_project_passes_over_is_asked_about_once_and_left_to_the_site()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["wwwroot"]);
        var listings = 0;
        var watch = Watch(folder, () =>
        {
            listings++;
            return [];
        });
        folder.Write("wwwroot/lib/a.jpg", [1]);

        await watch.LookAsync();
        var project = await watch.LookAsync();

        Assert.Equal((1, null, null), (listings, project.WithOwnUrl("/lib/a.jpg"), project.RefusalAt("/lib/a.jpg")));
    }

    [Fact]
    public async Task Each_error_of_an_edit_is_told_once_and_ends_when_its_cause_does()
    {
        using var site = new Site().Add("a.jpg", [1]).Add("b.jpg", [1]);
        var inputs = new[] { FileStamp.Of(site.Folder["Site.csproj"]) };
        List<string> told = [];
        var watch = new ProjectWatch(
            site.Request(), DateTime.UtcNow, new(site.Request(), inputs), () => new(site.Request(), inputs), problem => told.Add(problem.Code));
        async Task<string> ErrorAfterEdit()
        {
            site.Write("Site.csproj", []);
            await watch.LookAsync();
            return (await watch.LookAsync()).ErrorOf(watch.Last.At("a.jpg"))?.Code;
        }

        site.Properties["AssetPipelineCacheDirectory"] = "wwwroot/cache";
        Assert.Equal("AP6003", await ErrorAfterEdit());

        site.Properties.Clear();
        site.Images.Remove("b.jpg");
        site.Images["a.jpg"] = "WatermarkImage=logo.png";
        Assert.Equal("AP1006", await ErrorAfterEdit());

        site.Write("logo.png", [1]);
        var project = await watch.LookAsync();
        Assert.Equal((null, null), (project.ErrorOf(project.At("a.jpg")), project.At("b.jpg")));
        Assert.Equal(["AP6003", "AP1006"], told);
    }

    private static ProjectWatch Watch(TempFolder folder, Func<IReadOnlyList<ImageItem>> list)
    {
        var built = new BuildRequest(folder.Root, folder["obj"], []);
        return new(built, DateTime.UtcNow, new(built, []), () => new(built with { Images = list() }, []), problem => Assert.Fail($"{problem}"));
    }
}
