using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace AssetPipeline.Package.Tests.Harness;

/// <summary>A web application on a loopback port of its own choosing.</summary>
internal sealed class RunningApp : IDisposable
{
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private readonly ConcurrentQueue<string> output = new();
    private readonly Process process;
    private volatile string address;

    private RunningApp(ProcessStartInfo start)
    {
        start.Environment["ASPNETCORE_URLS"] = "http://127.0.0.1:0";
        start.RedirectStandardOutput = start.RedirectStandardError = start.RedirectStandardInput = true;
        process = Process.Start(start);
        process.OutputDataReceived += OnLine;
        process.ErrorDataReceived += OnLine;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', output);

    public Process Process => process;

    public static async Task<RunningApp> Start(ProcessStartInfo start)
    {
        var app = new RunningApp(start);
        await Wait.Until(() => app.address is not null || app.process.HasExited);
        if (app.address is null)
        {
            app.Dispose();
            Assert.Fail($"The application did not start.\n{app.Output}");
        }

        return app;
    }

    public Task<HttpResponseMessage> Get(string url) => client.GetAsync($"{address}/{url.TrimStart('/')}");

    public async Task<HttpResponseMessage> Send(HttpMethod method, string url, string accept)
    {
        using var request = new HttpRequestMessage(method, $"{address}/{url.TrimStart('/')}");
        request.Headers.Add("Accept", accept);
        return await client.SendAsync(request);
    }

    public async Task<byte[]> GetBytes(string url)
    {
        using var response = await Get(url);
        Assert.True(response.StatusCode == HttpStatusCode.OK, $"{url} gave {response.StatusCode}.\n{Output}");
        return await response.Content.ReadAsByteArrayAsync();
    }

    public async Task<string> GetText(string url) => System.Text.Encoding.UTF8.GetString(await GetBytes(url));

    /// <summary>Every variant arrives with its own bytes and type, and the original with the stripped copy's bytes.</summary>
    public async Task AssertServes(IEnumerable<ManifestImage> images, bool immutable = true, string pathBase = "")
    {
        Assert.NotEmpty(images);
        foreach (var image in images)
        {
            foreach (var variant in image.Image.Variants)
            {
                using var response = await Get(pathBase + variant.Url);
                Assert.True(response.IsSuccessStatusCode, $"{variant.Url} gave {response.StatusCode}.\n{Output}");
                Assert.Equal(variant.Sha256, Hash(await response.Content.ReadAsByteArrayAsync()));
                Assert.Equal(variant.MediaType, response.Content.Headers.ContentType.MediaType);
                Assert.True(!immutable || $"{response.Headers.CacheControl}" == "max-age=31536000, immutable",
                    $"{variant.Url}: {response.Headers}");
            }

            if (image.Original is { } original)
            {
                Assert.Equal(original.Sha256, Hash(await GetBytes(pathBase + original.Url)));
            }
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(30));
        process.Dispose();
        client.Dispose();
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private void OnLine(object sender, DataReceivedEventArgs line)
    {
        output.Enqueue(line.Data);
        if (Regex.Match(line.Data ?? "", @"Now listening on: (http://127\.0\.0\.1:\d+)") is { Success: true } match)
        {
            address = match.Groups[1].Value;
        }
    }
}
