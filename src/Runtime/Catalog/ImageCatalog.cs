using System.ComponentModel;

namespace AssetPipeline.Catalog;

/// <summary>For generated code: one project's images, each read from its line of text on first use.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ImageCatalog
{
    private CatalogIndex? _index;
    private OnRequestImages? _onRequest;

    /// <summary>The lines that the build wrote. A UTF-8 literal stays out of the assembly's string heap, which holds only 16 MB.</summary>
    protected abstract ReadOnlySpan<byte> Data { get; }

    internal string UrlBase => Index.UrlBase;

    /// <summary>Each image's path under <see cref="UrlBase"/>, by position.</summary>
    internal IReadOnlyList<string> Paths => Index.Paths;

    /// <summary>False for a catalog of a later version.</summary>
    internal bool IsReadable => CatalogIndex.IsReadable(Data);

    internal bool IsOnRequest => IsReadable && OnRequest is not null;

    /// <summary>Null unless the project was built with AssetPipelineOnRequest.</summary>
    internal OnRequestImages? OnRequest => Index.Worker is not { } worker
        ? null
        : _onRequest
            ?? Interlocked.CompareExchange(ref _onRequest, new(Data, Index, worker, GetType().Assembly.GetName().Name, WithPresets), null)
            ?? _onRequest;

    private CatalogIndex Index => _index ?? Interlocked.CompareExchange(ref _index, new(Data), null) ?? _index;

    /// <summary>The image at a position in natural order.</summary>
    public ImageAsset this[int position] => Index.Images[position] ?? OnRequest?.Member(position) ?? Load(position);

    /// <summary>The images of one folder.</summary>
    public IReadOnlyList<ImageAsset> Range(int start, int count) => new ImageList(count, index => this[start + index]);

    /// <summary>The images that one folder has now, in a project that was built on request.</summary>
    public IReadOnlyList<ImageAsset> Folder(string path) => OnRequest?.Folder(path) ?? [];

    /// <summary>The image with a path, or the one that was downloaded from a URL; or null.</summary>
    public ImageAsset? Find(string? path) => path is null ? null
        : OnRequest is { } onRequest ? onRequest.Find(path)
        : Index.PositionOf(path) is { } position ? this[position]
        : null;

    /// <summary>Gives an image the generated type that has its presets as properties.</summary>
    protected abstract ImageAsset WithPresets(int type, ImageAsset image);

    private ImageAsset Load(int position)
    {
        var (type, image) = CatalogLine.Read(Data[Index.Lines[position]], UrlBase);
        var typed = WithPresets(type, image);
        return Interlocked.CompareExchange(ref Index.Images[position], typed, null) ?? typed;
    }
}
