using System.Diagnostics;
using System.Reflection;
using AssetPipeline.Browser.Tests;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(PublishedSite))]

namespace AssetPipeline.Browser.Tests;

/// <summary>The sample, published and running on the loopback address, and the system's Chromium.</summary>
public sealed class PublishedSite : IAsyncLifetime
{
    private static readonly string Project = Path.Combine(Outside.RepositoryRoot, "samples", "WebApp");
    private static readonly string Configuration =
        typeof(PublishedSite).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    private readonly TempFolder _folder = new();
    private readonly Lazy<Task<IBrowser>> _browser;
    private IPlaywright _playwright;
    private Process _server;

    public PublishedSite() => _browser = new(LaunchAsync);

    /// <summary>The site answers at the root and under /site.</summary>
    public string Origin { get; private set; }

    /// <summary>Where a deployment keeps the variants of earlier releases.</summary>
    public string OldImages => _folder["old-images"];

    public static string BuildFile(string name) => Path.Combine(Project, "obj", Configuration, "net10.0", "assetpipeline", name);

    public async ValueTask InitializeAsync()
    {
        Command.Run("dotnet", "publish", Project, "--no-build", "--disable-build-servers", "-c", Configuration, "-o", _folder.Root)
            .AssertSuccess();
        var listening = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        Directory.CreateDirectory(OldImages);
        string[] arguments = ["WebApp.dll", "--urls", "http://127.0.0.1:0", "--PathBase", "/site", "--OldImages", OldImages];
        _server = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
        });
        _server.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                listening.TrySetException(new InvalidOperationException("The sample ended before it listened."));
            }
            else if (line.Data.Split("Now listening on: ") is [_, var address])
            {
                listening.TrySetResult(address);
            }
        };
        _server.BeginOutputReadLine();
        Origin = await listening.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    public async Task<IBrowserContext> NewContextAsync(BrowserNewContextOptions options) =>
        await (await _browser.Value).NewContextAsync(options);

    public async ValueTask DisposeAsync()
    {
        if (_browser.IsValueCreated && _browser.Value.IsCompletedSuccessfully)
        {
            await (await _browser.Value).DisposeAsync();
        }

        _playwright?.Dispose();
        _server?.Kill();
        _server?.WaitForExit();
        _server?.Dispose();
        _folder.Dispose();
    }

    private async Task<IBrowser> LaunchAsync()
    {
        var chromium = Outside.Program("chromium");
        _playwright = await Playwright.CreateAsync();
        return await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
    }
}
