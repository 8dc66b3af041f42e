using System.Text.Json;
using NetVips;

namespace AssetPipeline.Package.Tests.Harness;

/// <summary>Checks of a running application whose images have copies in newer formats.</summary>
internal static class Negotiated
{
    public const string Lighten = "<AssetPipelineLighten>true</AssetPipelineLighten>";
    public const string Browser = "image/avif,image/webp,image/*,*/*;q=0.8";

    private const int Width = 240, Height = 160;

    /// <summary>Soft clouds, which AVIF stores in far fewer bytes than PNG does.</summary>
    public static byte[] Photograph(int seed = 0)
    {
        var clouds = Enumerable.Range(3 * seed, 3).Select(band => Image.Perlin(Width, Height, cellSize: 24, uchar: true, seed: band));
        var bands = clouds.ToArray();
        using var image = bands[0].Bandjoin(bands[1..]).Copy(interpretation: Enums.Interpretation.Srgb);
        return image.PngsaveBuffer();
    }

    /// <summary>A PNG made by <see cref="Photograph"/> comes as a smaller picture of the same size in a newer format.</summary>
    public static async Task AssertNegotiates(this RunningApp app, string url)
    {
        using var plain = await app.Get(url, "*/*");
        using var modern = await app.Get(url, Browser);
        Assert.True(plain.IsSuccessStatusCode && modern.IsSuccessStatusCode, $"{url} gave {modern.StatusCode}.\n{app.Output}");
        Assert.Equal((url, "image/png"), (url, plain.Content.Headers.ContentType.MediaType));
        Assert.Matches("^image/(avif|webp)$", modern.Content.Headers.ContentType.MediaType);
        Assert.All([plain, modern], response => Assert.Contains("Accept", response.Headers.Vary));
        Assert.True(modern.Headers.CacheControl.Private);

        using var head = await app.Send(HttpMethod.Head, url, Browser);
        Assert.Equal((modern.Headers.ETag, modern.Content.Headers.ContentLength), (head.Headers.ETag, head.Content.Headers.ContentLength));

        var bytes = await modern.Content.ReadAsByteArrayAsync();
        using var picture = Image.NewFromBuffer(bytes);
        Assert.Equal((Width, Height), (picture.Width, picture.Height));
        var loader = modern.Content.Headers.ContentType.MediaType == "image/avif" ? "heif" : "webp";
        Assert.StartsWith(loader, (string)picture.Get("vips-loader"));
        Assert.True(bytes.Length < plain.Content.Headers.ContentLength);
    }

    public static Task<HttpResponseMessage> Get(this RunningApp app, string url, string accept) => app.Send(HttpMethod.Get, url, accept);

    /// <summary>Every route under which MapStaticAssets serves a published file.</summary>
    public static string[] RoutesOf(this Project project, string file)
    {
        using var manifest = JsonDocument.Parse(File.ReadAllText($"{project.Published}/{project.Name}.staticwebassets.endpoints.json"));
        var endpoints = manifest.RootElement.GetProperty("Endpoints").EnumerateArray()
            .Where(endpoint => endpoint.GetProperty("AssetFile").GetString() == file);
        return [.. endpoints.Select(endpoint => endpoint.GetProperty("Route").GetString())];
    }
}
