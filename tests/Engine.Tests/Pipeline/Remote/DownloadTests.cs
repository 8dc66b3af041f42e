using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Pipeline.Remote;
using static AssetPipeline.Engine.Tests.Pipeline.Remote.RemoteSite;
using static AssetPipeline.Testing.LoopbackHost;

namespace AssetPipeline.Engine.Tests.Pipeline.Remote;

public sealed class DownloadTests : IDisposable
{
    private const string Secret = "s3cr3t-of-the-cms";

    private static readonly byte[] NoLength = [.. "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n"u8];

    private static readonly Dictionary<string, Func<byte[]>> Faults = new()
    {
        ["AP1105 missing"] = () => Response(404),
        ["AP1105 busy"] = () => Response(503),
        ["AP1105 busy for an hour"] = () => Response(429, header: "Retry-After: 3600"),
        ["AP1105 cut off"] = () => Response(200, Picture())[..^500],
        ["AP1105 not HTTP"] = () => [.. "hello\r\n\r\n"u8],
        ["AP1105 loop"] = () => Response(302, header: "Location: /a.jpg"),
        ["AP1105 to another scheme"] = () => Response(302, header: "Location: data:image/png,a"),
        ["AP1106 long"] = () => Response(200, new byte[200_000]),
        ["AP1106 long once unpacked"] = () => Response(200, Gzipped(new byte[200_000]), "Content-Encoding: gzip"),
        ["AP1107 page"] = () => Response(200, [.. "<!DOCTYPE html><title>Sign in</title>"u8], "Content-Type: image/jpeg"),
        ["AP1107 empty"] = () => Response(200),
        ["AP1107 JPEG cut off with no length"] = () => [.. NoLength, .. Picture()[..^500]],
        ["AP1107 PNG cut off with no length"] = () => [.. NoLength, .. Picture(".png")[..^500]],
        ["AP1107 WebP cut off with no length"] = () => [.. NoLength, .. Picture(".webp")[..^500]],
        ["AP1107 GIF cut off with no length"] = () => [.. NoLength, .. Picture(".gif")[..^500]],
        ["AP1108 SVG"] = () => Response(200, [.. """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>"""u8]),
        ["AP1108 TIFF"] = () => Response(200, Picture(".tif")),
        ["AP1108 arithmetic JPEG"] = () => Response(200, Arithmetic(Picture())),
    };

    private readonly RemoteSite _site = new();

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    public void Dispose() => _site.Dispose();

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_bad_answer_is_one_error_with_the_url_and_is_neither_kept_nor_pinned(string fault)
    {
        _site.Properties["AssetPipelineMaxFileSize"] = "100kB";
        var url = _site.Host.Send("/a.jpg", Faults[fault]());

        Assert.Contains(url, _site.Add("a.jpg", url).Add("b.jpg", url).Fail(fault[..6]).Message);
        Assert.Equal("", _site.Lock);
        Assert.Empty(Directory.GetFiles(_site.Folder.Root, "*.jpg", SearchOption.AllDirectories));

        _site.Items.Clear();
        Assert.True(Assert.Single(_site.Add("a.jpg", url, "OnError=Warn").Fetch().Diagnostics).IsWarning);
    }

    [Fact]
    public void A_TGA_is_refused_whatever_it_is_called()
    {
        var tga = Source.Samples.Write(Source.Samples.Photo, ImageMagick.MagickFormat.Tga);

        var result = _site.Add("a.tga", _site.Host.Serve("/a.tga", tga)).Fetch();

        Assert.Matches("AP110[78]", Assert.Single(result.Diagnostics).Code);
        Assert.Empty(result.Files);
    }

    [Fact]
    public void A_host_that_stalls_or_never_answers_is_given_up()
    {
        _site.Properties["AssetPipelineImageTimeout"] = "1s";
        for (var index = 0; index < 12; index++)
        {
            _site.Add($"{index}.jpg", _site.Host.Answer($"/{index}.jpg", stream => stream.CopyToAsync(Stream.Null)));
        }

        Assert.Equal(12, _site.Fetch().Diagnostics.Count(problem => problem.Code == "AP1105" && problem.Cause.Contains("longer")));
        Assert.InRange(_site.Host.Requests.Count, 0, 4);
    }

    [Fact]
    public void A_busy_host_is_asked_again_no_sooner_than_it_says()
    {
        var url = _site.Host.Send("/a.jpg", Response(200, Picture())[..^9], Response(429, header: "Retry-After: 2"), Response(200, Picture()));
        var clock = Stopwatch.StartNew();

        _site.Add("a.jpg", url).Succeed();

        Assert.True(clock.Elapsed >= TimeSpan.FromSeconds(2));
    }

    [Fact]
    public void A_secret_goes_to_its_own_host_and_nowhere_else()
    {
        using var other = new LoopbackHost();
        var variable = $"CMS_{Guid.NewGuid():N}".ToUpperInvariant();
        _site.Host.Send("/moved", Response(302, header: $"Location: {other.Url}/cdn"));
        other.Send("/cdn", Response(307, header: $"Location: {_site.Host.Serve("/back", Picture())}"));
        _site.Add("a.jpg", _site.Host.Send($"/a?w=80&x={Secret}", Response(301, header: "Location: /moved")), $"HeaderVariable={variable}");
        var unset = _site.Fail("AP1112");
        Environment.SetEnvironmentVariable(variable, Secret);
        var malformed = _site.Fail("AP1112");
        Environment.SetEnvironmentVariable(variable, $"X-Api-Key: {Secret}");

        _site.Succeed();

        Assert.Equal([true, true, false], _site.Host.Requests.Select(request => request.Contains($"X-Api-Key: {Secret}")));
        Assert.Contains($"/a?w=80&x=*** needs a header, and the environment variable {variable}", unset.Message);
        _site.Items.Clear();
        var password = _site.Add("a.jpg", _site.Host.Url.Replace("//", $"//me:{Secret}@")).Fail("AP1102");
        Assert.DoesNotContain(Secret, $"{other.Requests.Single()} {_site.Lock} {unset} {malformed} {password}");
    }

    [Fact]
    public async Task A_proxy_is_used_and_its_password_is_not_told()
    {
        using var proxy = new LoopbackHost();
        var address = RemoteAddress.Parse(_site.Host.Url + "/a.jpg");
        proxy.Serve(address.Url.AbsoluteUri, [1, 2]);
        using var downloader = new Downloader(9, TimeSpan.FromMinutes(1), new WebProxy(proxy.Url.Replace("//", $"//me:{Secret}@")));

        Assert.Equal([1, 2], await downloader.GetAsync(address, null, CancellationToken.None));
        var refused = await Assert.ThrowsAsync<DiagnosticException>(() =>
            downloader.GetAsync(RemoteAddress.Parse(_site.Host.Url.Replace("http", "https")), null, CancellationToken.None));

        Assert.Contains("the proxy refused", refused.Diagnostic.Message);
        Assert.DoesNotContain(Secret, refused.ToString());
        Assert.Empty(_site.Host.Requests);
    }

    private static byte[] Arithmetic(byte[] jpeg)
    {
        jpeg[jpeg.AsSpan().IndexOf([(byte)0xFF, (byte)0xC0]) + 1] = 0xC9;
        return jpeg;
    }

    private static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
