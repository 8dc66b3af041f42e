using System.Net;
using System.Net.Sockets;
using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Tests.Pipeline;

namespace AssetPipeline.Engine.Tests.Cache;

public class RemoteCacheTests
{
    [Fact]
    public void What_one_machine_encodes_the_next_fetches()
    {
        using var server = new Nginx(Nginx.WebDav);
        using var reader = Using($"{server.Url}/images");
        reader.Properties["AssetPipelineRemoteCacheReadOnly"] = "true";
        Assert.Equal(5, reader.Succeed().Encoded);
        Assert.All(server.Requests, request => Assert.StartsWith("GET /images/", request));

        using var first = Using($"{server.Url}/images");
        using var second = Using($"{server.Url}/images/");
        Assert.Equal((5, 0), (first.Succeed().Encoded, second.Succeed().Encoded));
        Assert.Equal(reader.Snapshot(), second.Snapshot());
    }

    [Fact]
    public void A_damaged_entry_is_not_used_and_is_replaced()
    {
        using var server = new Nginx(Nginx.WebDav);
        using var first = Using(server.Url);
        first.Succeed();
        Array.ForEach(Directory.GetFiles(server.Folder["www"]), entry => File.AppendAllText(entry, "x"));

        AssertOneWarning(server.Url, "not the entry asked for");
        using var healed = Using(server.Url);
        Assert.Equal(0, healed.Succeed().Encoded);
    }

    [Theory]
    [InlineData("return 500;", "answered 500 to a GET")]
    [InlineData("return 401;", "answered 401 to a GET")]
    [InlineData("return 444;", "failed")]
    [InlineData("return 200 '<html>Sign in</html>';", "not the entry asked for")]
    [InlineData("return 302 /again;", "answered 302")]
    [InlineData("", "answered 405 to a PUT")]
    public void A_bad_server_costs_one_warning(string behaviour, string expected)
    {
        using var server = new Nginx(behaviour);
        AssertOneWarning(server.Url, expected);
    }

    [Fact]
    public void So_does_one_that_is_down_or_silent()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var url = $"http://{silent.LocalEndpoint}";
        AssertOneWarning(url, "", timeout: "300ms");
        silent.Stop();
        AssertOneWarning(url, "ConnectionError");
    }

    [Fact]
    public async Task Credentials_are_sent_and_not_sent_on()
    {
        using var elsewhere = new Nginx("");
        using var server = new Nginx($"return 307 {elsewhere.Url}$uri;");
        var credentials = RemoteCache.CredentialsFrom(name => name == "ASSETPIPELINE_CACHE_TOKEN" ? "s3cret\n" : null);
        using var cache = new RemoteCache(new(server.Url), isReadOnly: false, TimeSpan.FromSeconds(30), credentials);
        await cache.GetAsync(CacheKey.Of(1));
        await cache.PutAsync(CacheKey.Of(1), [1]);

        Assert.True(SpinWait.SpinUntil(() => elsewhere.Requests.Length == 2, 30_000));
        Assert.All(server.Requests, request => Assert.EndsWith("Bearer s3cret", request));
        Assert.All(elsewhere.Requests, request => Assert.EndsWith(" -", request));
        Assert.Equal("Basic dXNlcjpwYXNz", RemoteCache.CredentialsFrom(name => name.EndsWith("USER", StringComparison.Ordinal) ? "user" : name.EndsWith('D') ? "pass" : "").ToString());
    }

    [Fact]
    public void Slow_answers_add_up()
    {
        var patience = new WaitBudget(TimeSpan.Zero);
        patience.BeginWait();
        Thread.Sleep(150);
        Assert.False(patience.EndWait());
    }

    private static Site Using(string url, string timeout = "60s")
    {
        var site = LocalCacheTests.NewSite();
        (site.Properties["AssetPipelineRemoteCache"], site.Properties["AssetPipelineRemoteCacheTimeout"]) = (url, timeout);
        return site;
    }

    private static void AssertOneWarning(string url, string expected, string timeout = "60s")
    {
        using var site = Using(url, timeout);
        var result = site.Build();
        var warning = Assert.Single(result.Diagnostics);
        Assert.Equal(("AP6002", true, 5), (warning.Code, warning.IsWarning, result.Encoded));
        Assert.Contains(expected, warning.Cause);
    }
}
