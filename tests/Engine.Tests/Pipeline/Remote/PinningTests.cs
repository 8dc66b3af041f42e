using System.Security.Cryptography;
using AssetPipeline.Catalog;
using AssetPipeline.Engine.Pipeline.Remote;
using static AssetPipeline.Engine.Tests.Pipeline.Remote.RemoteSite;

namespace AssetPipeline.Engine.Tests.Pipeline.Remote;

public sealed class PinningTests : IDisposable
{
    private const string Switch = "AssetPipelineUpdateRemoteImages";

    private readonly RemoteSite _site = new();

    public void Dispose() => _site.Dispose();

    [Fact]
    public void Each_url_is_fetched_once_and_then_comes_from_the_last_build_the_cache_or_the_remote_cache()
    {
        using var cache = new LoopbackHost();
        _site.Properties["AssetPipelineRemoteCache"] = cache.Url;
        var (b, a) = (_site.Host.Serve("/b.jpg", Picture(seed: 2)), _site.Host.Serve("/a.jpg", Picture()));
        _site.Add("b.jpg", b).Add("wwwroot/shop/a.jpg", a).Add("again.jpg", a);

        Assert.Equal(["again.jpg", "b.jpg", "shop/a.jpg"], _site.Succeed().Files.Select(file => file.Path));
        Assert.Equal($$"""
            {
              "version": 1,
              "images": {
                "{{a}}": { "sha256": "{{Convert.ToHexStringLower(SHA256.HashData(Picture()))}}" },
                "{{b}}": { "sha256": "{{Convert.ToHexStringLower(SHA256.HashData(Picture(seed: 2)))}}" }
              }
            }

            """, _site.Lock);
        foreach (var gone in new string[][] { [], ["obj"], ["obj", "cache"] })
        {
            _site.Delete(gone);
            Assert.Equal(Picture(), File.ReadAllBytes(_site.Succeed(isLocked: true).Files[0].File));
        }

        Assert.Equal(2, _site.Host.Requests.Count);
    }

    [Fact]
    public void A_changed_file_is_an_error_until_the_switch_pins_it_and_drops_the_urls_that_are_gone()
    {
        _site.Add("a.jpg", _site.Host.Serve("/a.jpg", Picture()), "OnError=Warn").Add("b.jpg", _site.Host.Serve("/b.jpg", Picture())).Succeed();
        var pinned = _site.Lock;
        _site.Host.Serve("/a.jpg", Picture(seed: 2));
        _site.Items.RemoveAt(1);
        _site.Delete("obj", "cache");

        Assert.Contains(Switch, _site.Fail("AP1109").Message);
        Assert.Equal(pinned, _site.Lock);

        _site.Properties[Switch] = "true";
        Assert.Equal(Picture(seed: 2), File.ReadAllBytes(_site.Succeed().Files[0].File));
        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(Picture(seed: 2))), _site.Lock);
        Assert.DoesNotContain("b.jpg", _site.Lock);

        pinned = _site.Lock;
        _site.Host.Send("/a.jpg", LoopbackHost.Response(404));
        Assert.Equal("AP1105", Assert.Single(_site.Fetch().Diagnostics).Code);
        Assert.Equal(pinned, _site.Lock);
    }

    [Fact]
    public void Locked_mode_and_an_editor_fetch_nothing_new()
    {
        _site.Add("a.jpg", _site.Host.Serve("/a.jpg", Picture())).List($"{_site.Host.Url}/media/b");
        Assert.Equal(["a.jpg", "cms/b.jpg"], _site.Fetch(designTime: true).Files.Select(file => file.Path));

        _site.Items.RemoveAt(1);
        Assert.Contains(Switch, _site.Fail("AP1110", isLocked: true).Message);
        Assert.Equal((0, ""), (_site.Host.Requests.Count, _site.Lock));
    }

    [Fact]
    public void An_optional_image_that_is_missing_passes_locked_mode_too_and_is_pinned_when_it_turns_up()
    {
        _site.Add("a.jpg", _site.Host.Url + "/a.jpg", "OnError=Warn");

        Assert.All(new[] { _site.Fetch(), _site.Fetch(isLocked: true) }, result =>
        {
            Assert.True(Assert.Single(result.Diagnostics).IsWarning);
            Assert.Contains(result.Inputs, input => input == FileStamp.Missing(_site.Folder["Site.csproj"]));
        });
        Assert.Single(_site.Host.Requests);

        _site.Host.Serve("/a.jpg", Picture());
        _site.Succeed();
        Assert.DoesNotContain("null", _site.Lock);
    }

    [Theory]
    [InlineData("<<<<<<< HEAD")]
    [InlineData("[]")]
    [InlineData("""{ "version": 2, "images": {} }""")]
    [InlineData("""{ "version": 1, "images": { "https://a/": { "sha256": "../x" } } }""")]
    public void A_lock_file_that_cannot_be_read_is_left_as_it_is(string text)
    {
        File.WriteAllText(_site.Folder[LockFile.Name], text);

        _site.Add("a.jpg", _site.Host.Serve("/a.jpg", Picture())).Fail("AP1111");

        Assert.Equal((0, text), (_site.Host.Requests.Count, _site.Lock));
    }

    [Fact]
    public void The_stored_lock_file_is_read_and_written_alike_and_urls_keep_their_keys()
    {
        var stored = Path.Combine(Outside.RepositoryRoot, "tests", "Compatibility", "Stored", LockFile.Name);
        var pins = LockFile.Read(stored);
        LockFile.Write(_site.Folder[LockFile.Name], pins.Reverse().ToDictionary());

        Assert.Equal(File.ReadAllText(stored), _site.Lock);
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(stored.Replace(LockFile.Name, "source.jpg")))),
            pins[RemoteAddress.Parse("https://cms.example.com/media/a b.jpg?w=800&sig=0123456789").LockKey]);
        Assert.Null(pins["https://cms.example.com/media/gone.png"]);

        // Packed libraries hold these.
        Assert.Equal("c47f1e21aea38822", RemoteUrl.KeyOf("https://cms.example.com/media/a b.jpg?w=800"));
    }
}
