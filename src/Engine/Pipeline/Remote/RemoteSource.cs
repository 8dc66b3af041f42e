using AssetPipeline.Engine.Cache;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Processing;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.Remote;

/// <param name="Sha256">Of the content.</param>
/// <param name="Files">One for each image that has the URL.</param>
/// <param name="Format">Of the content.</param>
/// <param name="Downloaded">How many bytes came from the host; 0 when it was not asked.</param>
internal sealed record Obtained(string Sha256, IReadOnlyList<RemoteFile> Files, ImageFormat Format, long Downloaded);

/// <summary>Gets one URL's file from the nearest place that has it: the last build, the local cache, the remote cache or its host.</summary>
internal sealed class RemoteSource : IDisposable
{
    private readonly string _projectDirectory;
    private readonly RemoteFolder _folder;
    private readonly ImageCache _cache;
    private readonly ImageRunner _runner;
    private readonly Downloader _downloader;

    public RemoteSource(RemoteRequest request, OptionValues project, RemoteFolder folder, CancellationToken cancellation)
    {
        (_projectDirectory, _folder) = (request.ProjectDirectory, folder);
        _cache = ImageCache.Open(project, request.ProjectDirectory, Path.Combine(request.OutputDirectory, "cache"));
        _runner = new(project, _cache, cancellation);
        _downloader = new(project.Get(ProjectOptions.MaxFileSize), project.Get(ProjectOptions.ImageTimeout), HttpClient.DefaultProxy);
    }

    /// <param name="images">Those that have one URL.</param>
    /// <param name="pin">The hash that the file must have; null takes what the host has now.</param>
    /// <param name="cancellation">Stops the download.</param>
    /// <exception cref="DiagnosticException">With the URL in it, if the download is at fault.</exception>
    public async Task<Obtained> ObtainAsync(IReadOnlyList<RemoteImage> images, string? pin, CancellationToken cancellation)
    {
        var address = images[0].Address;
        var kept = pin is null ? null : _folder.Read(images[0], pin) ?? await FromCacheAsync(pin);
        var bytes = kept ?? await _downloader.GetAsync(address, SecretHeader.For(images), cancellation);
        var hash = CacheKey.Hash(bytes);
        try
        {
            // Before the hash is compared, so that an error page in place of a pinned picture is called that.
            var format = RemoteFormats.Require(bytes, address).Format;
            if (pin is not null && hash != pin)
            {
                throw new DiagnosticException(RemoteProblems.Changed(address));
            }

            var files = images.Select(image => _folder.Write(image, format, bytes)).ToList();
            if (kept is null)
            {
                await RequireWholeAsync(files[0], cancellation);
                await _cache.PutAsync(KeyOf(hash), new("{}"u8.ToArray(), bytes));
            }

            return new(hash, files, format, kept is null ? bytes.Length : 0);
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested && ImageFailure.Describe(e) is var fault && !IsOurs(fault))
        {
            throw new DiagnosticException(fault.BlamesSource ? RemoteProblems.Unusable(address, fault) : fault, e);
        }
    }

    /// <summary>Prunes the cache, and gives its warnings.</summary>
    public IReadOnlyList<Diagnostic> Finish() => _cache.Finish();

    public void Dispose()
    {
        _downloader.Dispose();
        _runner.Dispose();
        _cache.Dispose();
    }

    /// <summary>With no toolchain in it, so that a new version of the package downloads nothing again.</summary>
    private static CacheKey KeyOf(string sha256) => CacheKey.Of("download", sha256);

    private static bool IsOurs(Diagnostic fault) => fault.Code.StartsWith("AP11", StringComparison.Ordinal);

    private async Task<byte[]?> FromCacheAsync(string pin) =>
        (await _cache.GetAsync(KeyOf(pin)))?.Payload is { } bytes && CacheKey.Hash(bytes) == pin ? bytes : null;

    /// <summary>A body with no stated length can end early with no sign but its pixels, and must not be pinned.</summary>
    private async Task RequireWholeAsync(RemoteFile file, CancellationToken cancellation) => await _runner.RunAsync(
        FileStamp.Of(file.File), new(_projectDirectory), order: 0,
        image => image.Work.Run(() => image.Decoded.Source(new(Shrink: 8) { IsTimeLapse = true })), cancellation);
}
