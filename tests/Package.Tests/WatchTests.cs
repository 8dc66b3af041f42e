using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests;

public class WatchTests
{
    [Theory]
    [InlineData("--non-interactive")]
    [InlineData("--no-hot-reload")]
    public async Task Editing_an_image_under_dotnet_watch_shows_the_new_one(string mode)
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg(1))
            .Replace("Program.cs", "app.Run();", """app.MapGet("/", () => Site.Images.Hero.Url); app.Run();""");
        var start = Dotnet.Start(project.Root, "watch", mode, "--no-launch-profile", "--verbose");
        start.Environment["ASPNETCORE_ENVIRONMENT"] = "Development";
        start.Environment["DOTNET_WATCH_SUPPRESS_BROWSER_REFRESH"] = "1";
        using var app = await RunningApp.Start(start);
        var before = await app.GetText("/");
        Assert.True(await Wait.Until(() => mode == "--no-hot-reload" || app.Output.Contains("Waiting for changes")), app.Output);

        project.Write("wwwroot/images/hero.jpg", Pictures.Jpeg(2));

        Assert.True(await Wait.Until(() => Regex.Count(app.Output, "Application started") == 2), app.Output);
        Assert.NotEqual(before, await app.GetText("/"));
        await app.AssertServes(project.Manifest(), immutable: false);
        Assert.Equal(Pictures.Pixels(Pictures.Jpeg(2)), Pictures.Pixels(await app.GetBytes("images/hero.jpg")));
    }
}
