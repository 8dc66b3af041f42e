using System.Net;
using System.Net.Sockets;
using System.Text;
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
    [InlineData("return 403;", "answered 403 to every GET")]
    [InlineData("if ($request_method = GET) { return 403; } return 201;", "answered 403 to every GET")]
    [InlineData("return 503;", "answered 503 to a GET")]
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
    public async Task An_entry_that_is_too_large_costs_only_itself()
    {
        using var server = new Nginx("dav_methods PUT; client_max_body_size 1k;");
        using var cache = Open(server.Url);
        await cache.PutAsync(CacheKey.Of(1), Stored(1, 3 << 20));
        await cache.PutAsync(CacheKey.Of(2), Stored(2));

        Assert.NotNull(await cache.GetAsync(CacheKey.Of(2)));
        Assert.Contains("413", cache.Trouble);
    }

    [Fact]
    public async Task A_403_is_a_miss_where_an_entry_that_exists_can_be_read()
    {
        using var server = new Nginx($"{Nginx.WebDav} error_page 404 =403 @denied; location @denied {{ return 403; }}");
        using var unproven = Open(server.Url, isReadOnly: true);
        Assert.Null(await unproven.GetAsync(CacheKey.Of(0)));
        Assert.Contains("403", unproven.Trouble);

        using var first = Using(server.Url);
        using var second = Using(server.Url);
        Assert.Equal((5, 0), (first.Succeed().Encoded, second.Succeed().Encoded));

        using var reader = Open(server.Url, isReadOnly: true);
        Assert.Null(await reader.GetAsync(CacheKey.Of(0)));
        Assert.Null(reader.Trouble);
    }

    [Theory]
    [InlineData("")]
    [InlineData("HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\ncut")]
    [InlineData("HTTP/1.1 503 Busy\r\nConnection: close\r\nContent-Length: 0\r\n\r\n")]
    public async Task A_dropped_connection_is_tried_again(string firstAnswer)
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        var entry = Stored(1);
        byte[] failure = Encoding.ASCII.GetBytes(firstAnswer);
        byte[] success = [.. Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Length: {entry.Length}\r\n\r\n"), .. entry];
        using var cache = Open($"http://{server.LocalEndpoint}");
        var fetching = cache.GetAsync(CacheKey.Of(1));
        foreach (var answer in new[] { failure, failure, success })
        {
            using var connection = await server.AcceptSocketAsync().WaitAsync(TimeSpan.FromSeconds(30));
            await connection.ReceiveAsync(new byte[4096]);
            await connection.SendAsync(answer);
        }

        Assert.NotNull(await fetching);
        Assert.Null(cache.Trouble);
    }

    [Fact]
    public async Task A_lost_upload_costs_only_itself()
    {
        using var server = new Nginx($"{Nginx.WebDav} location /{CacheKey.Of(1)} {{ return 444; }}");
        using var cache = Open(server.Url);
        await cache.PutAsync(CacheKey.Of(1), Stored(1));
        await cache.PutAsync(CacheKey.Of(2), Stored(2));

        Assert.NotNull(await cache.GetAsync(CacheKey.Of(2)));
        Assert.Contains("on a PUT", cache.Trouble);
    }

    [Fact]
    public void A_server_that_is_down_or_silent_costs_one_warning()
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
        var budget = new WaitBudget(TimeSpan.Zero);
        budget.BeginWait();
        Thread.Sleep(150);
        Assert.False(budget.EndWait());
    }

    private static RemoteCache Open(string url, bool isReadOnly = false) => new(new(url), isReadOnly, TimeSpan.FromSeconds(60), null);

    private static byte[] Stored(int key, int length = 10) => new CacheEntry([], new byte[length]).Pack(CacheKey.Of(key));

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
