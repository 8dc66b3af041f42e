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
    public async Task UseStaticFiles_serves_avif_with_and_without_options(string framework)
    {
        using var workspace = new Workspace();
        var project = workspace.Add("Site", frameworks: framework)
            .Write("wwwroot/images/hero.jpg", Pictures.Jpeg())
            .Write("Program.cs", """
                var app = WebApplication.Create(args);
                app.UsePathBase("/configured");
                app.UsePathBase("/plain");
                app.UsePathBase("/locked");
                app.UseWhen(context => context.Request.PathBase == "/locked",
                    locked => locked.Run(context => Results.Unauthorized().ExecuteAsync(context)));
                app.UseWhen(context => context.Request.PathBase == "/configured",
                    configured => configured.UseStaticFiles(new StaticFileOptions()));
                app.UseWhen(context => context.Request.PathBase == "/plain",
                    plain => plain.UseStaticFiles().Run(context => Results.NotFound().ExecuteAsync(context)));
                app.MapGet("/version", () => $"net{Environment.Version.Major}.0");
                app.Run();
                """);

        project.Publish("--self-contained", "-r", RuntimeInformation.RuntimeIdentifier);

        var program = Path.Combine(project.Published, OperatingSystem.IsWindows() ? "Site.exe" : "Site");
        using var app = await RunningApp.Start(new ProcessStartInfo(program) { WorkingDirectory = project.Published });
        Assert.Equal(framework, await app.GetText("version"));
        var images = project.Manifest($"Debug/{framework}/{RuntimeInformation.RuntimeIdentifier}");
        await app.AssertServes(images, pathBase: "plain/");
        await app.AssertServes(images, pathBase: "configured/");
        var avif = images.Single().Image.Variants.First(variant => variant.MediaType == "image/avif");
        Assert.Equal(HttpStatusCode.Unauthorized, (await app.Get("locked/" + avif.Url)).StatusCode);
        Assert.DoesNotContain(Directory.GetFiles(project.Published), path => path.Contains("vips"));
    }
}
