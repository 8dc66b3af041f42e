using System.Security.Claims;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using static AssetPipeline.Tests.Serving.Answer;
using static AssetPipeline.Tests.Serving.Built;

namespace AssetPipeline.Tests.Serving;

public class VariantTests
{
    private const string Immutable = "max-age=31536000, immutable";

    private static readonly string Wide = Variant("/_images/", "lake-800", "jpg");

    [Fact]
    public async Task A_bare_variant_is_immutable_and_never_changes()
    {
        await using var server = await Server.Start(app => app.UsePathBase("/base").UseStaticFiles());
        foreach (var path in Files.Keys.Where(path => path.Contains("/_images")))
        {
            var answer = (await server.Get($"/base{path}?automatic", Chrome)).Is(path);
            Assert.Equal((Immutable, null), (answer["Cache-Control"], answer["Vary"]));
        }

        var head = await server.Head(Wide);
        Answer[] others = [head, await server.Get(Wide, "Range: bytes=0-1"), await server.Get(Wide, $"If-None-Match: {head["ETag"]}")];
        Assert.Equal([200, 206, 304], others.Select(answer => answer.Status));
        Assert.All(others, answer => Assert.Equal(Immutable, answer["Cache-Control"]));
    }

    [Theory]
    [InlineData("/_images/", "lake-800", Chrome, "avif")]
    [InlineData("/_images/", "lake-800", "Accept: image/webp,*/*", "webp")]
    [InlineData("/_images/", "lake-800", Anything, "jpg")]
    [InlineData("/_images/", "lake-400", Chrome, "webp")]
    [InlineData("/_images/", "lake-400", "Accept: image/avif,*/*", "jpg")]
    [InlineData("/_images/", "lake-square-800", Chrome, "avif")]
    [InlineData("/_images/", "plain-800", Chrome, "avif")]
    [InlineData("/_images-client/", "banner-800", Chrome, "avif")]
    [InlineData("/photos/_images/", "cafe-800", Chrome, "avif")]
    [InlineData("/_content/Cards/_images/", "lake-800", Chrome, "avif")]
    public async Task Auto_gives_the_smallest_accepted_variant_of_that_width(string folder, string name, string accept, string expected)
    {
        await using var server = await Server.Start(app => app.UseStaticFiles());
        var url = Variant(folder, name, "jpg") + "?auto";
        var answer = (await server.Get(url, accept)).Is(Variant(folder, name, expected));
        var again = await server.Get(url + "&v=1", accept, $"If-None-Match: {answer["ETag"]}");

        Assert.Equal(304, again.Status);
        var lifetime = expected == "jpg" ? Immutable : $"private, {Immutable}";
        Assert.All([answer, again], each => Assert.Equal((lifetime, "Accept"), (each["Cache-Control"], each["Vary"])));
    }

    [Fact]
    public async Task The_sites_own_lifetime_stays_and_a_signed_in_users_answer_is_private()
    {
        await using var server = await Server.Start(app => app.Use((context, next) =>
        {
            context.Response.Headers.CacheControl = context.Request.Query["lifetime"];
            context.User = new(new ClaimsIdentity(context.Request.Headers.Authorization));
            return next(context);
        }).UseStaticFiles());

        Assert.Equal("no-cache", (await server.Get(Wide + "?lifetime=no-cache"))["Cache-Control"]);
        Assert.Equal("private, no-cache", (await server.Get(Wide + "?auto&lifetime=no-cache", Chrome))["Cache-Control"]);
        Assert.Equal($"private, {Immutable}", (await server.Get(Wide, "Authorization: yes"))["Cache-Control"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("text/html")]
    [InlineData("image/jpeg")]
    public async Task Nothing_else_is_marked(string fallbackType)
    {
        var fallback = fallbackType == "" ? Results.NotFound() : Results.File([1, 2, 3], fallbackType, entityTag: new("\"a\""));
        await using var server = await Server.Start(app => app.UseStaticFiles().Run(fallback.ExecuteAsync));
        File.Delete(server[Wide]);
        server.Write("/_images/mine-800.0123456789ab.jpg", [1]);

        foreach (var url in new[] { Wide, Wide + "?auto", "/_images/mine-800.0123456789ab.jpg", Photo })
        {
            Assert.Null((await server.Get(url))["Cache-Control"]);
            Assert.Null((await server.Get(url, "If-None-Match: \"a\""))["Cache-Control"]);
        }

        Assert.InRange((await server.Get(Wide + "?auto", Chrome)).Body.Length, 0, 3);
    }
}
