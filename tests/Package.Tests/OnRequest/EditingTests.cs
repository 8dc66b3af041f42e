using System.Net;

namespace AssetPipeline.Package.Tests.OnRequest;

public class EditingTests
{
    [Fact]
    public async Task Edited_added_removed_and_bad_images_show_without_a_build()
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Live.Property).WithEndpoints()
            .AddItems("""<ImageAsset Update="wwwroot/small/**" Widths="32" /><Content Remove="wwwroot/private/**" />""")
            .Write("wwwroot/a.jpg", Pictures.Jpeg(1))
            .Write("wwwroot/b.jpg", Pictures.Jpeg(2));
        project.Build();
        Assert.Empty(Files.In(project.Obj("wwwroot")));
        Assert.Empty(Files.In(workspace["cache"]));
        using var app = await project.StartBuilt();
        async Task<string[]> Sizes() => [.. (await app.GetText("/all")).Split('\n').Select(line => line[..line.LastIndexOf(' ')])];
        Assert.Equal(["a.jpg 96x64", "b.jpg 96x64"], await Sizes());

        project.Write("wwwroot/a.jpg", Pictures.Jpeg(3, 120, 40));
        Assert.Equal(["a.jpg 120x40", "b.jpg 96x64"], await Sizes());
        await app.AssertServesCandidates(await app.GetText("/urls?path=a.jpg"));
        Assert.Equal(Pictures.Pixels(Pictures.Jpeg(3, 120, 40)), Pictures.Pixels(await app.GetBytes("a.jpg")));

        project.Write("wwwroot/small/c.jpg", Pictures.Jpeg(4, 96, 96)).Write("wwwroot/private/d.jpg", Pictures.Jpeg(5));
        File.Delete(project["wwwroot/b.jpg"]);
        Assert.Equal(["a.jpg 120x40", "small/c.jpg 32x32"], await Sizes());
        await app.AssertServesCandidates(await app.GetText("/urls?path=small/c.jpg"));
        Assert.DoesNotContain(Pictures.Secret, await app.GetText("small/c.jpg"));
        Assert.Equal(HttpStatusCode.NotFound, (await app.Get("b.jpg")).StatusCode);

        project.Write("wwwroot/a.jpg", "not a picture");
        foreach (var url in new[] { "a.jpg", (await app.GetText("/urls?path=a.jpg")).Split(' ')[0] })
        {
            using var response = await app.Get(url);
            Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
            Assert.Matches(@"a\.jpg.*error AP2\d\d\d", await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
        }

        Assert.True(await Wait.Until(() => app.Output.Contains("error AP2")));
        await app.AssertServesCandidates(await app.GetText("/urls?path=small/c.jpg"));

        project.Write("wwwroot/a.jpg", Pictures.Jpeg(1));
        Assert.Equal(["a.jpg 96x64", "small/c.jpg 32x32"], await Sizes());
    }

    [Fact]
    public async Task The_worker_has_no_port_makes_only_what_is_planned_and_ends_with_a_killed_application()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test finds its workers in /proc.");
        using var workspace = new Workspace();
        var project = workspace.Add("Site").AddProperties(Live.Property).WithEndpoints().Write("wwwroot/a.jpg", Pictures.Jpeg());
        project.Build();
        using var app = await project.StartBuilt();
        var url = (await app.AssertServesCandidates(await app.GetText("/urls?path=a.jpg")))[^1];

        Assert.Contains("96", url);
        foreach (var unplanned in new[] { url.Replace("96", "50"), Path.ChangeExtension(url, "gif") })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await app.Get(unplanned)).StatusCode);
        }

        Assert.NotEmpty(Workers.NetworkSockets($"/proc/{app.Process.Id}"));
        Assert.NotEmpty(Workers.Of(project));
        Assert.Empty(Workers.Of(project).SelectMany(Workers.NetworkSockets));

        app.Process.Kill(entireProcessTree: false);
        Assert.True(await Wait.Until(() => Workers.Of(project) is []));
    }
}
