using System.Diagnostics;

namespace AssetPipeline.Package.Tests.Harness;

/// <summary>Opens a page in a real browser, and returns what the page then posts to /report.</summary>
internal static class Browser
{
    public const string Chromium = "chromium";
    public const string Firefox = "firefox-esr";

    /// <summary>For the application's Program.cs.</summary>
    public const string ReportEndpoint = """
        string report = null;
        app.MapPost("/report", async (HttpRequest request) => { report = await new StreamReader(request.Body).ReadToEndAsync(); });
        app.MapGet("/report", () => Interlocked.Exchange(ref report, null) ?? "");
        """;

    public static async Task<string> Visit(this RunningApp app, string browser, string path)
    {
        using var profile = new TempFolder();
        using var probe = await app.Get("/report");
        var url = new Uri(probe.RequestMessage.RequestUri, path);
        var arguments = browser == Firefox ? ForFirefox(profile, url) : ForChromium(profile, url);
        var start = new ProcessStartInfo(Outside.Program(browser), arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["TMPDIR"] = profile.Root;
        using var process = Process.Start(start);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        try
        {
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < TimeSpan.FromSeconds(90); await Task.Delay(100))
            {
                if (await app.GetText("/report") is { Length: > 0 } report)
                {
                    return report;
                }
            }

            throw new TimeoutException($"{browser} sent no report.\n{app.Output}");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            await process.WaitForExitAsync();
        }
    }

    private static string[] ForChromium(TempFolder profile, Uri url) =>
    [
        "--headless", "--no-sandbox", "--disable-background-networking", "--disable-component-update", "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1300,900", $"--user-data-dir={profile.Root}",
        url.AbsoluteUri,
    ];

    /// <summary>With no name resolution, and the application as the proxy for anything else, nothing leaves the machine.</summary>
    private static string[] ForFirefox(TempFolder profile, Uri url)
    {
        File.WriteAllText(profile["user.js"], $"""
            user_pref("network.dns.disabled", true);
            user_pref("network.trr.mode", 5);
            user_pref("network.proxy.type", 1);
            user_pref("network.proxy.http", "127.0.0.1");
            user_pref("network.proxy.http_port", {url.Port});
            user_pref("network.proxy.ssl", "127.0.0.1");
            user_pref("network.proxy.ssl_port", {url.Port});
            user_pref("network.proxy.allow_bypass", false);
            user_pref("network.proxy.failover_direct", false);
            user_pref("network.captive-portal-service.enabled", false);
            user_pref("network.connectivity-service.enabled", false);
            user_pref("app.normandy.enabled", false);
            user_pref("browser.aboutwelcome.enabled", false);
            user_pref("datareporting.policy.dataSubmissionEnabled", false);
            """);
        return ["--headless", "--no-remote", "--profile", profile.Root, url.AbsoluteUri];
    }
}
