using System.Collections.Concurrent;
using System.Text;
using AssetPipeline.Protocol;
using AssetPipeline.Worker;

namespace AssetPipeline.Catalog;

/// <summary>
/// The images of a project that was built on request. Each is one object for good, which shows what the worker last said of it.
/// The worker is asked again after each request to the application, and only about what is read.
/// </summary>
internal sealed class OnRequestImages
{
    private static int _requests;

    private readonly CatalogIndex _built;
    private readonly Func<int, ImageAsset, ImageAsset> _withPresets;
    private readonly Func<string, string, string[]> _ask;
    private readonly ConcurrentDictionary<string, ImageAsset> _images = new(StringComparer.Ordinal);
    private readonly Dictionary<string, ListedImage> _members;
    private readonly Refreshed<Listing> _listing;

    public OnRequestImages(
        ReadOnlySpan<byte> data, CatalogIndex built, WorkerAddress address, string? assemblyName, Func<int, ImageAsset, ImageAsset> withPresets)
    {
        Marker = $"{built.UrlBase}{ServedNames.VariantFolder}/{assemblyName}.on-request.txt";
        (_built, _withPresets, Address) = (built, withPresets, address);
        _members = Read(data, built).ToDictionary(image => image.Path, StringComparer.Ordinal);
        _listing = new(List);
        if (OperatingSystem.IsBrowser())
        {
            _ask = new BrowserChannel(address.Id).Ask;
        }
        else
        {
            _ask = (Worker = new(address)).Ask;
        }
    }

    public WorkerAddress Address { get; }

    /// <summary>The path of a file that the build gives the site, in the place where the variants will be.</summary>
    public string Marker { get; }

    public string UrlBase => _built.UrlBase;

    /// <summary>Null in a browser.</summary>
    public WorkerChannel? Worker { get; }

    /// <summary>Files may have changed since the last request.</summary>
    public static void NoteRequest() => Interlocked.Increment(ref _requests);

    /// <summary>A generated member, which stays even when its file is deleted.</summary>
    public ImageAsset Member(int position) => ImageOf(_members[_built.Paths[position]]);

    public ImageAsset? Find(string path) =>
        _listing.Value is var listing && listing.Index.PositionOf(path) is { } position ? ImageOf(listing.Images[position]) : null;

    public IReadOnlyList<ImageAsset> Folder(string path)
    {
        var start = path.Length == 0 ? "" : path + "/";
        var images = _listing.Value.Images.FindAll(image => (image.Folder + "/").StartsWith(start, StringComparison.Ordinal));
        return new ImageList(images.Count, index => ImageOf(images[index]));
    }

    private static List<ListedImage> Read(ReadOnlySpan<byte> data, CatalogIndex index)
    {
        var images = new List<ListedImage>(index.Lines.Count);
        foreach (var line in index.Lines)
        {
            images.Add(ListedImage.Read(data[line]));
        }

        return images;
    }

    private Listing List(Listing? known)
    {
        if (_ask(Question.List, known?.Edition ?? "") is not [var edition, var text])
        {
            return known!;
        }

        var data = Encoding.UTF8.GetBytes(text);
        var index = new CatalogIndex(data);
        return new(edition, index, Read(data, index));
    }

    private ImageAsset ImageOf(ListedImage listed) => _images.GetOrAdd(listed.Path, path =>
    {
        var description = new Refreshed<ImageAsset>(known => Describe(path, known));
        var image = new ImageAsset { Path = path, Name = listed.Name, Latest = () => description.Value };
        return _withPresets(_members.GetValueOrDefault(path)?.Type ?? 0, image);
    });

    private ImageAsset Describe(string path, ImageAsset? known)
    {
        // This has the worker look for edits of the project, once for each request.
        _ = _listing.Value;
        var answer = _ask(Question.Describe, path);

        // A build would have failed, so the page does, and shows why.
        return answer is [_, var error] ? throw new InvalidOperationException(error)
            : answer[0] == known?.Entry?.Line ? known
            : CatalogLine.Read(Encoding.UTF8.GetBytes(answer[0]), UrlBase).Image;
    }

    private sealed record Listing(string Edition, CatalogIndex Index, List<ListedImage> Images);

    /// <param name="fetch">Is given the last value, so that it can keep that.</param>
    private sealed class Refreshed<T>(Func<T?, T> fetch)
        where T : class
    {
        private volatile Fetched? _last;

        public T Value
        {
            get
            {
                var (last, requests) = (_last, Volatile.Read(ref _requests));
                return (last?.Requests == requests ? last : _last = new(requests, fetch(last?.Value))).Value;
            }
        }

        private sealed record Fetched(int Requests, T Value);
    }
}
