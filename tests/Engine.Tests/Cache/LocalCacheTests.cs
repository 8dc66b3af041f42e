using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Tests.Pipeline;

namespace AssetPipeline.Engine.Tests.Cache;

public class LocalCacheTests
{
    [Fact]
    public void No_change_to_an_entry_goes_unnoticed()
    {
        var key = CacheKey.Of("a");
        var stored = new CacheEntry("{}"u8.ToArray(), [1, 2, 3]).Pack(key);

        Assert.Equal([1, 2, 3], CacheEntry.Unpack(key, stored).Payload);
        Assert.Null(CacheEntry.Unpack(CacheKey.Of("b"), stored));
        Assert.All(Enumerable.Range(0, stored.Length), at =>
        {
            Assert.Null(CacheEntry.Unpack(key, stored.AsSpan(0, at)));
            Assert.Null(CacheEntry.Unpack(key, [.. stored[..at], (byte)(stored[at] ^ 0x80), .. stored[(at + 1)..]]));
        });
    }

    [Fact]
    public void Damaged_entries_are_made_again_and_timestamps_do_not_matter()
    {
        using var site = NewSite();
        var encoded = site.Succeed().Encoded;
        var clean = site.Snapshot();
        int Rebuild(Action<FileInfo> change)
        {
            new LocalCache(site.Folder["cache"]).Entries().ToList().ForEach(change);
            Directory.Delete(site.Folder["obj"], recursive: true);
            var count = site.Succeed().Encoded;
            Assert.Equal(clean, site.Snapshot());
            return count;
        }

        Assert.Equal(encoded, Rebuild(entry => File.WriteAllBytes(entry.FullName, File.ReadAllBytes(entry.FullName)[..^40])));
        Assert.Equal(0, Rebuild(entry => entry.LastWriteTimeUtc = DateTime.UnixEpoch));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_costs_one_warning()
    {
        using var site = NewSite();
        using var clean = site.Clone();
        site.Write("cache", [1]);
        clean.Succeed();

        Assert.Equal(("AP6001", true), Assert.Single(site.Build().Diagnostics) is var problem ? (problem.Code, problem.IsWarning) : default);
        Assert.Equal(clean.Snapshot(), site.Snapshot());
    }

    [Fact]
    public void An_output_folder_that_cannot_be_written_is_a_named_error()
    {
        using var site = NewSite();
        site.Write("obj", [1]);
        Assert.Equal("AP6012", Assert.Single(site.Build().Diagnostics).Code);
    }

    [Fact]
    public void Pruning_takes_the_least_recently_used_and_only_our_files()
    {
        using var folder = new TempFolder();
        var cache = new LocalCache(folder.Root);
        var keys = Enumerable.Range(0, 4).Select(i => CacheKey.Of(i)).ToList();
        var notes = folder.Write("v1/notes.txt", new byte[999]);
        keys.ForEach(key => cache.Write(key, new byte[100]));
        cache.Entries().ToList().ForEach(entry => entry.LastWriteTimeUtc = DateTime.UnixEpoch.AddDays(keys.IndexOf(new(entry.Name)) + 1));
        cache.Read(keys[0]);
        cache.PruneIfDue(250);

        Assert.Equal([true, false, false, true], keys.Select(key => cache.Read(key) is not null));
        Assert.True(File.Exists(notes));
    }

    [Fact]
    public async Task Builds_share_a_cache_while_it_is_being_pruned()
    {
        using var clean = NewSite();
        clean.Succeed();
        var sites = Enumerable.Range(0, 4).Select(_ => clean.Clone()).ToList();
        sites.ForEach(site => (site.Properties["AssetPipelineCacheDirectory"], site.Properties["AssetPipelineCacheMaxSize"]) = (clean.Folder["shared"], "3KB"));
        await Task.WhenAll(sites.Select(site => Task.Factory.StartNew(site.Succeed, TaskCreationOptions.LongRunning)));

        Assert.All(sites, site => Assert.Equal(clean.Snapshot(), site.Snapshot()));
        Assert.True(new LocalCache(clean.Folder["shared"]).Entries().Count < new LocalCache(clean.Folder["cache"]).Entries().Count);
        sites.ForEach(site => site.Dispose());
    }

    internal static Site NewSite() =>
        new Site().Add("a.png", Grid.Photo(64, 48).Save(), "Widths=32;64|Formats=webp;jpg").Add("b.png", Grid.Photo(64, 48, 1).Save(), "Formats=jpg");
}
