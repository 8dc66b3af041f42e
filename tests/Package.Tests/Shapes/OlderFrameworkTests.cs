using System.Diagnostics;
using System.Net;
using System.Runtime.InteropServices;

namespace AssetPipeline.Package.Tests.Shapes;

public class OlderFrameworkTests
{
    /// <summary>Self-contained, so that the old runtime really is the one that answers.</summary>
    [Theory]
    [InlineData("net8.0")]
    [InlineData("net9.0")]
    public async Task Avif_is_served_and_negotiated_with_and_without_options(string framework)
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site", frameworks: framework)
            .AddProperties(Negotiated.Lighten)
            .Write("wwwroot/images/hero.png", Negotiated.Photograph())
            .Write("Program.cs", """
                var isSlim = args is ["slim"];
                var app = (isSlim ? WebApplication.CreateSlimBuilder() : WebApplication.CreateBuilder()).Build();
                if (isSlim)
                {
                    app.UseAssetPipeline();
                }

                app.UsePathBase("/configured");
                app.UsePathBase("/plain");
                app.UsePathBase("/locked");
                app.UseWhen(context => context.Request.PathBase == "/locked",
                    locked => locked.Run(context => Results.Unauthorized().ExecuteAsync(context)));
                app.UseWhen(context => context.Request.PathBase == "/configured",
                    configured => configured.UseStaticFiles(new StaticFileOptions()));
                app.UseWhen(context => context.Request.PathBase == "/plain",
                    plain => plain.UseStaticFiles().Run(context => Results.NotFound().ExecuteAsync(context)));
                #if NET9_0_OR_GREATER
                if (args is ["map"])
                {
                    app.MapStaticAssets();
                }
                #endif
                app.MapGet("/version", () => $"net{Environment.Version.Major}.0");
                app.Run();
                """);

        project.Publish("--self-contained", "-r", RuntimeInformation.RuntimeIdentifier);

        var program = Path.Combine(project.Published, OperatingSystem.IsWindows() ? "Site.exe" : "Site");
        using var app = await Start();
        Assert.Equal(framework, await app.GetText("version"));
        var images = project.Manifest($"Debug/{framework}/{RuntimeInformation.RuntimeIdentifier}");
        await app.AssertServes(images, pathBase: "plain/");
        await app.AssertServes(images, pathBase: "configured/");
        var avif = images.Single().Image.Variants.First(variant => variant.MediaType == "image/avif");
        Assert.Equal(HttpStatusCode.Unauthorized, (await app.Get("locked/" + avif.Url)).StatusCode);
        Assert.DoesNotContain(Directory.GetFiles(project.Published), path => path.Contains("vips"));
        await app.AssertNegotiates("plain/images/hero.png");
        await app.AssertNegotiates("configured/images/hero.png");

        using var slim = await Start("slim");
        await slim.AssertServes(images, pathBase: "plain/");
        await slim.AssertNegotiates("configured/images/hero.png");

        if (framework != "net8.0")
        {
            using var mapped = await Start("map");
            await mapped.AssertNegotiates("images/hero.png");
            await mapped.AssertNegotiates(project.RoutesOf("images/hero.png").Single(route => route != "images/hero.png"));
        }

        Task<RunningApp> Start(params string[] arguments) =>
            RunningApp.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = project.Published });
    }
}
