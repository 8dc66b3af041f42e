using Microsoft.AspNetCore.Builder;
using static AssetPipeline.Tests.Serving.Answer;
using static AssetPipeline.Tests.Serving.Built;

namespace AssetPipeline.Tests.Serving;

public class NginxTests
{
    private const string Types = "types { image/png png; image/jpeg jpg; image/webp webp; image/avif avif; }\n";

    private static readonly string[] Recipe = DocExamples.Blocks("docs/serving.md", "nginx");
    private static readonly string Wide = Variant("/_images/", "lake-800", "jpg");

    [Fact]
    public async Task The_recipe_negotiates_a_published_folder()
    {
        using var nginx = Start(Recipe[0]);
        (string Accept, string Copy)[] cases =
        [
            (Chrome, ".avif"), ("Accept: image/webp,*/*", ".webp"), ("Accept: image/avif;q=0,image/webp", ".webp"),
            ("Accept: image/avif;q=0.9", ".avif"), ("Accept: image/avif; q=0.0, image/webp;q=0", ""), (Anything, ""),
            ("Accept: text/html,image/avif,image/webp,*/*;q=0.8", ""),
        ];
        foreach (var path in new[] { Photo, Accented, InLibrary })
        {
            foreach (var (accept, copy) in cases)
            {
                var answer = (await Get(nginx, path + "?v=1", accept)).Is(path + copy);
                var again = await Get(nginx, path, accept, $"If-None-Match: {answer["ETag"]}");
                Assert.Equal(304, again.Status);
                var lifetime = copy == "" ? null : "private";
                Assert.All([answer, again], each => Assert.Equal(("Accept", lifetime), (each["Vary"], each["Cache-Control"])));
            }
        }

        (await Get(nginx, WebPOnly, Chrome)).Is(WebPOnly + ".webp");
        (await Get(nginx, WithoutCopies, Chrome)).Is(WithoutCopies);
        Assert.Equal(Files[Photo + ".avif"][2..6], (await Get(nginx, Photo, Chrome, "Range: bytes=2-5")).Body);
        Assert.Equal("max-age=31536000, immutable", (await Get(nginx, Wide + "?auto", Chrome)).Is(Wide)["Cache-Control"]);

        File.Delete(nginx.Folder["www" + Photo]);
        Assert.Equal(404, (await Get(nginx, Photo, Chrome)).Status);
    }

    [Fact]
    public async Task The_addition_hands_auto_to_the_application()
    {
        await using var server = await Server.Start(app => app.UseStaticFiles());
        using var nginx = Start(Recipe[0] + Recipe[1].Replace("http://127.0.0.1:5000", server.Origin));

        var answer = (await Get(nginx, Wide + "?auto", Chrome)).Is(Variant("/_images/", "lake-800", "avif"));
        Assert.Equal(("Accept", "private, max-age=31536000, immutable"), (answer["Vary"], answer["Cache-Control"]));
        (await Get(nginx, Wide + "?auto", Anything)).Is(Wide);
        (await Get(nginx, Wide, Chrome)).Is(Wide);
        (await Get(nginx, Photo + "?auto", Chrome)).Is(Photo + ".avif");
    }

    private static Nginx Start(string recipe)
    {
        var nginx = new Nginx(Types + recipe);
        foreach (var (path, bytes) in Files)
        {
            nginx.Folder.Write("www" + path, bytes);
        }

        return nginx;
    }

    private static Task<Answer> Get(Nginx nginx, string url, params string[] headers) => To(HttpMethod.Get, nginx.Url, url, headers);
}
