using AssetPipeline.Worker;

namespace AssetPipeline.Catalog;

/// <summary>
/// Where each image's line lies, and which path it has. The first line holds the format's version and the URL base, and the last ones
/// the URLs of downloaded images.
/// </summary>
internal sealed class CatalogIndex
{
    /// <summary>A packed library keeps the text it was built with, so every version ever written must stay readable.</summary>
    public const int Version = 1;

    private readonly Dictionary<string, int> _exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> _loose = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, int> _byUrlKey = new(StringComparer.Ordinal);

    public CatalogIndex(ReadOnlySpan<byte> data)
    {
        if (!IsReadable(data))
        {
            throw new NotSupportedException(
                "These images were built by a newer AssetPipeline than the application has. Update its AssetPipeline package.");
        }

        var header = new FieldReader(data[..EndOfLine(data, 0)]);
        _ = header.Int();
        UrlBase = header.Text();
        Worker = header.IsAtEnd ? null : new(header.Text(), header.Text(), header.Text(), header.Text(), header.OptionalText());
        for (var end = EndOfLine(data, 0); end + 1 < data.Length;)
        {
            var start = end + 1;
            end = EndOfLine(data, start);
            var fields = new FieldReader(data[start..end]);
            var path = fields.Text();
            if (path.Length == 0)
            {
                _byUrlKey.TryAdd(fields.Text(), _exact[fields.Text()]);
                continue;
            }

            _exact.TryAdd(path, Lines.Count);
            _loose.TryAdd(Accents.Compose(path), Lines.Count);
            Lines.Add(start..end);
            Paths.Add(path);
        }

        Images = new ImageAsset?[Lines.Count];
    }

    /// <summary>Not percent-encoded.</summary>
    public string UrlBase { get; }

    /// <summary>Set for a project that was built on request, whose lines only name its images.</summary>
    public WorkerAddress? Worker { get; }

    public List<Range> Lines { get; } = [];

    public List<string> Paths { get; } = [];

    public ImageAsset?[] Images { get; }

    /// <summary>The first line, as the constructor reads it.</summary>
    public static string Header(string urlBase, WorkerAddress? worker = null) => new FieldWriter().Numbers(Version).Texts(urlBase)
        .Texts(worker is null ? [] : [worker.Id, worker.Host, worker.Worker, worker.RequestFile, worker.Stylesheet]).ToString();

    /// <summary>For those of the images that were downloaded. They follow the images' own lines, and have an empty first field.</summary>
    public static IEnumerable<string> UrlLines(IEnumerable<string> paths, ILookup<string, string>? urlKeys) =>
        paths.SelectMany(path => urlKeys?[path] ?? [], (path, key) => new FieldWriter().Texts("", key, path).ToString());

    public static bool IsReadable(ReadOnlySpan<byte> data) => new FieldReader(data).Int() <= Version;

    public static string Unrooted(string path) =>
        (path.StartsWith("~/", StringComparison.Ordinal) ? path[1..] : path).TrimStart('/');

    public int? PositionOf(string path)
    {
        if (_byUrlKey.Count > 0 && RemoteUrl.KeyOf(path) is { } key && _byUrlKey.TryGetValue(key, out var downloaded))
        {
            return downloaded;
        }

        path = Unrooted(path);
        if (path.StartsWith(UrlBase, StringComparison.OrdinalIgnoreCase))
        {
            path = path[UrlBase.Length..];
        }

        return _exact.TryGetValue(path, out var position) || _loose.TryGetValue(Accents.Compose(path), out position) ? position : null;
    }

    private static int EndOfLine(ReadOnlySpan<byte> data, int start) =>
        data[start..].IndexOf((byte)'\n') is var length and >= 0 ? start + length : data.Length;
}
