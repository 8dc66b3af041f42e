using System.Text;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.OnRequest;

internal static class Live
{
    public const string Property = "<AssetPipelineOnRequest>true</AssetPipelineOnRequest>";

    /// <summary>Lists the images at /all, each as its path, size and BlurHash, and at /urls the variants of one.</summary>
    public const string Endpoints = """
        app.MapGet("/all", () => string.Join('\n', Site.Images.All.Select(i => $"{i.Path} {i.Width}x{i.Height} {i.BlurHash}")));
        app.MapGet("/urls", (string path) => string.Join(' ', Site.Images.Find(path).Variants.Select(v => $"{v.Url} {v.Width}w")));
        """;

    public static Project WithEndpoints(this Project project) => project.Replace("Program.cs", "app.Run();", Endpoints + "app.Run();");

    /// <summary>Each URL that has a width after it, as in a srcset, serves a stripped picture of that width.</summary>
    public static async Task<string[]> AssertServesCandidates(this RunningApp app, string text)
    {
        var candidates = Regex.Matches(text, @"([^\s""]+) (\d+)w").Select(match => (Url: match.Groups[1].Value, match.Groups[2].Value));
        Assert.NotEmpty(candidates);
        foreach (var (url, width) in candidates)
        {
            var file = await app.GetBytes(url);
            Assert.Equal(width, $"{Pictures.Size(file).Width}");
            Assert.DoesNotContain(Pictures.Secret, Encoding.Latin1.GetString(file));
        }

        return [.. candidates.Select(candidate => candidate.Url)];
    }
}
