using System.Text.Json;

namespace WebApp;

/// <summary>Reads the shop's and the blog's files for each request, so that an edit shows on the next refresh.</summary>
public sealed class SiteContent(IHostEnvironment host)
{
    public async Task<Print[]> ReadPrintsAsync()
    {
        await using var file = File.OpenRead(Path.Combine(host.ContentRootPath, "Data", "prints.json"));
        return await JsonSerializer.DeserializeAsync<Print[]>(file, JsonSerializerOptions.Web) ?? [];
    }

    /// <summary>The newest first.</summary>
    public async Task<Post[]> ReadPostsAsync()
    {
        var files = new DirectoryInfo(Path.Combine(host.ContentRootPath, "Posts")).GetFiles("index.md", SearchOption.AllDirectories);
        var posts = await Task.WhenAll(files.Select(async file => Post.Parse(file.Directory!.Name, await File.ReadAllTextAsync(file.FullName))));
        return [.. posts.OrderByDescending(post => post.Date)];
    }
}
