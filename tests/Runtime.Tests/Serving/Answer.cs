using System.Net.Http.Headers;

namespace AssetPipeline.Tests.Serving;

/// <summary>A response, with its headers as they were sent.</summary>
internal sealed record Answer(int Status, Dictionary<string, string> Headers, byte[] Body)
{
    public const string Chrome = "Accept: image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";
    public const string Anything = "Accept: */*";

    private static readonly HttpClient Client = new(new HttpClientHandler { UseProxy = false, AllowAutoRedirect = false });

    public string this[string header] => Headers.GetValueOrDefault(header);

    /// <param name="method">Of the request.</param>
    /// <param name="origin">Scheme, host and port.</param>
    /// <param name="url">With its path not yet percent-encoded.</param>
    /// <param name="headers">Each as "Name: value".</param>
    public static async Task<Answer> To(HttpMethod method, string origin, string url, string[] headers)
    {
        var parts = url.Split('?', 2);
        parts[0] = string.Join('/', parts[0].Split('/').Select(Uri.EscapeDataString));
        using var request = new HttpRequestMessage(method, origin + string.Join('?', parts));
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
        {
            Assert.True(request.Headers.TryAddWithoutValidation(header[0], header[1]));
        }

        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        var received = new HttpHeaders[] { response.Headers, response.Content.Headers }.SelectMany(group => group.NonValidated)
            .ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new((int)response.StatusCode, received, await response.Content.ReadAsByteArrayAsync());
    }

    /// <summary>The whole of one built file, under its own type.</summary>
    public Answer Is(string path)
    {
        Assert.Equal((200, $"image/{Path.GetExtension(path)[1..].Replace("jpg", "jpeg")}"), (Status, this["Content-Type"]));
        Assert.Equal(Built.Files[path], Body);
        return this;
    }
}
