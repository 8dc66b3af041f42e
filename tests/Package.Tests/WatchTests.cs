using System.Text.RegularExpressions;
using AssetPipeline.Package.Tests.OnRequest;

namespace AssetPipeline.Package.Tests;

public class WatchTests
{
    private const string HotReload = "--non-interactive", Restarts = "--no-hot-reload";
    private const string Svg = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 20"/>""";

    [Theory]
    [InlineData(HotReload)]
    [InlineData(Restarts)]
    public async Task Images_are_made_on_request_and_change_with_no_restart(string mode)
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").WithEndpoints().Write("wwwroot/images/hero.jpg", Pictures.Jpeg(1))
            .AddItems("""<ImageAsset Include="wwwroot/vectors/*.svg" Formats="Svg" />""").Write("wwwroot/vectors/a.svg", Svg);
        using var app = await Watch(project, mode);
        Assert.Empty(Files.In(project.Obj("wwwroot")));
        Assert.StartsWith("images/hero.jpg 96x64", await app.GetText("/all"));

        project.Write("wwwroot/images/hero.jpg", Pictures.Jpeg(2, 80)).Write("wwwroot/images/new.jpg", Pictures.Jpeg(3, 70))
            .Write("wwwroot/images/new.xmp", "<x/>").Write("wwwroot/vectors/b.svg", Svg);

        Assert.Matches(@"^images/hero\.jpg 80x64 .+\nimages/new\.jpg 70x64 .+\n.+\nvectors/b\.svg 30x20", await app.GetText("/all"));
        await app.AssertServesCandidates(await app.GetText("/urls?path=images/new.jpg"));
        Assert.Equal(Pictures.Pixels(Pictures.Jpeg(2, 80)), Pictures.Pixels(await app.GetBytes("images/hero.jpg")));
        Assert.Equal(1, Regex.Count(app.Output, "Application started"));

        // The watcher has outlived the new file, and the file's member comes with the next build.
        project.Replace("Program.cs", "app.Run();", """app.MapGet("/new", () => Site.Images.New.Width); app.Run();""")
            .AddProperties("<Version>2.0.0</Version>");
        Assert.True(await Wait.Until(() => Regex.Count(app.Output, "Application started") >= 2 || app.Process.HasExited), app.Output);
        Assert.False(app.Process.HasExited, app.Output);
    }

    [Theory]
    [InlineData(HotReload)]
    [InlineData(Restarts)]
    public async Task With_that_turned_off_editing_an_image_builds_again(string mode)
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties("<AssetPipelineOnRequest>false</AssetPipelineOnRequest>")
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg(1))
            .Replace("Program.cs", "app.Run();", """app.MapGet("/", () => Site.Images.Hero.Url); app.Run();""");
        using var app = await Watch(project, mode);
        var before = await app.GetText("/");

        project.Write("wwwroot/images/hero.jpg", Pictures.Jpeg(2));

        Assert.True(await Wait.Until(() => Regex.Count(app.Output, "Application started") == 2), app.Output);
        Assert.NotEqual(before, await app.GetText("/"));
        await app.AssertServes(project.Manifest(), immutable: false);
        Assert.Equal(Pictures.Pixels(Pictures.Jpeg(2)), Pictures.Pixels(await app.GetBytes("images/hero.jpg")));
    }

    internal static async Task<RunningApp> Watch(Project project, string mode)
    {
        var start = Dotnet.Start(project.Root, "watch", mode, "--no-launch-profile", "--verbose");
        start.Environment["ASPNETCORE_ENVIRONMENT"] = "Development";
        var app = await RunningApp.Start(start);
        await Wait.Until(() => app.Output.Contains("Application started") && app.Output.Contains("Waiting for changes"));
        return app;
    }
}
