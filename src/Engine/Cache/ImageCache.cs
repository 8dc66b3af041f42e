using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Cache;

/// <summary>The local cache with the remote one behind it. Neither can fail a build; each costs at most one warning.</summary>
internal sealed class ImageCache(LocalCache local, RemoteCache? remote, long maxBytes) : IDisposable
{
    private string? _writeFailure;

    public static ImageCache Open(OptionValues project, string projectDirectory, string fallbackDirectory)
    {
        var remote = project.Get(ProjectOptions.RemoteCache) is { } url
            ? new RemoteCache(
                url, project.Get(ProjectOptions.RemoteCacheReadOnly), project.Get(ProjectOptions.RemoteCacheTimeout),
                RemoteCache.CredentialsFrom(Environment.GetEnvironmentVariable))
            : null;
        return new(Locate(project, projectDirectory, fallbackDirectory), remote, project.Get(ProjectOptions.CacheMaxSize));
    }

    public static LocalCache Locate(OptionValues project, string projectDirectory, string fallbackDirectory)
    {
        if (project.Get(ProjectOptions.CacheDirectory) is { } chosen)
        {
            return new(UserPath.Resolve(chosen, projectDirectory));
        }

        var shared = LocalCache.UserDirectory is { } directory ? new LocalCache(directory) : null;
        return shared is not null && shared.IsWritable() ? shared : new(fallbackDirectory);
    }

    public async Task<CacheEntry?> GetAsync(CacheKey key)
    {
        if (local.Read(key) is { } stored && CacheEntry.Unpack(key, stored) is { } entry)
        {
            return entry;
        }

        var fetched = remote is null ? null : await remote.GetAsync(key);
        if (fetched is not null)
        {
            Keep(key, fetched.Pack(key));
        }

        return fetched;
    }

    public Task PutAsync(CacheKey key, CacheEntry entry)
    {
        var stored = entry.Pack(key);
        Keep(key, stored);
        return remote?.PutAsync(key, stored) ?? Task.CompletedTask;
    }

    /// <summary>Prunes, and tells what went wrong during the build.</summary>
    public IReadOnlyList<Diagnostic> Finish()
    {
        local.PruneIfDue(maxBytes);
        Diagnostic?[] warnings =
        [
            _writeFailure is null ? null : CacheProblems.NotWritable(local.Directory, _writeFailure),
            remote?.Trouble is { } trouble ? CacheProblems.RemoteTrouble(trouble) : null,
        ];
        return [.. warnings.OfType<Diagnostic>()];
    }

    public void Dispose() => remote?.Dispose();

    private void Keep(CacheKey key, byte[] stored)
    {
        try
        {
            local.Write(key, stored);
        }
        catch (Exception e) when (AtomicFile.IsFileError(e))
        {
            _writeFailure ??= e.Message;
        }
    }
}
