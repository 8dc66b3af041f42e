using AssetPipeline.Catalog;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Manifest;
using AssetPipeline.Engine.Options;
using AssetPipeline.Engine.Pipeline.Build;
using AssetPipeline.Engine.Render;
using AssetPipeline.Engine.Settings;

namespace AssetPipeline.Engine.Pipeline.OnRequest;

/// <summary>A project's images and settings at one moment, and the ways to find one.</summary>
internal sealed class LiveProject
{
    private readonly string _urlBase;
    private readonly Dictionary<string, Asset> _byUrlPath;
    private readonly ILookup<string, Asset> _byId;
    private readonly Dictionary<string, int> _positions;
    private readonly ILookup<string?, Diagnostic> _errors;
    private readonly List<FileAnswer> _refusals;

    /// <param name="request">With the images that MSBuild has listed.</param>
    /// <param name="refused">By full path, the files that may be images and are not listed.</param>
    /// <param name="listingProblems">What went wrong when MSBuild was last asked.</param>
    public LiveProject(BuildRequest request, IReadOnlyDictionary<string, Diagnostic> refused, IReadOnlyList<Diagnostic> listingProblems)
    {
        var webRoot = Path.Combine(request.ProjectDirectory, "wwwroot");
        _refusals = [.. refused.Select(file =>
            new FileAnswer(request.UrlBase + Path.GetRelativePath(webRoot, file.Key).Replace('\\', '/')) { Failure = file.Value })];
        var problems = listingProblems.ToList();
        (Options, OptionsText) = (ProjectOptions.Read(request.Properties, problems), Option.Canonical(request.Properties));
        if (ProjectPaths.CacheInsideWebRoot(Options, request.ProjectDirectory) is { } misplaced)
        {
            problems.Add(misplaced);
        }

        var lighten = Options.Get(ProjectOptions.Lighten);
        var ownFavicon = FileStamp.Of(Path.Combine(request.ProjectDirectory, "wwwroot", AssetList.FaviconPath));
        var assets = AssetList.Read(request, lighten, new InputFiles(request.ProjectDirectory), ownFavicon, problems);
        (_urlBase, Problems, _errors) = (request.UrlBase, problems, problems.Where(problem => !problem.IsWarning).ToLookup(problem => problem.File));
        _byId = assets.ToLookup(asset => VariantIds.OfImage(_urlBase + asset.Path));
        _byUrlPath = new(StringComparer.OrdinalIgnoreCase);
        assets.ForEach(asset => _byUrlPath.TryAdd(_urlBase + asset.Path, asset));

        var tree = Member.Tree(assets.Where(asset => asset.Job.File.Exists).Select(asset => asset.Entry(null, null)));
        Existing = [.. tree.Entries.Select(entry => _byUrlPath[_urlBase + entry.Path])];
        _positions = Existing.Select((asset, position) => (asset.Path, position)).ToDictionary();
        var listings = tree.Entries.Select(entry => CatalogText.Listing(entry, type: 0));
        var urls = CatalogIndex.UrlLines(tree.Entries.Select(entry => entry.Path), request.UrlKeys());
        Catalog = string.Join('\n', listings.Concat(urls).Prepend(CatalogIndex.Header(_urlBase)));
    }

    public OptionValues Options { get; }

    /// <summary>Differs whenever <see cref="Options"/> do.</summary>
    public string OptionsText { get; }

    /// <summary>The errors and warnings of its settings.</summary>
    public IReadOnlyList<Diagnostic> Problems { get; }

    /// <summary>In natural order.</summary>
    public IReadOnlyList<Asset> Existing { get; }

    /// <summary>The text that lists the existing images.</summary>
    public string Catalog { get; }

    public string Edition { get; } = $"{Guid.NewGuid():N}";

    /// <summary>Also one whose file has been deleted, since its member is still there.</summary>
    public Asset? At(string path) => _byUrlPath.GetValueOrDefault(_urlBase + path);

    public int? PositionOf(Asset asset) => _positions.TryGetValue(asset.Path, out var position) ? position : null;

    /// <summary>The first error in the project's settings, or else in the image's own.</summary>
    public Diagnostic? ErrorOf(Asset asset) => _errors[null].Concat(_errors[asset.Job.File.Path]).FirstOrDefault();

    /// <summary>The images that may have a variant of this name.</summary>
    public IEnumerable<Asset> WithVariant(string urlPath) => _byId[VariantIds.ImageIdIn(urlPath)];

    /// <summary>The image whose own URL is the longest end of this one, because a path base may come before it.</summary>
    public Asset? WithOwnUrl(string urlPath) =>
        Ends(urlPath).Concat(Ends(ServedNames.WithoutFingerprint(urlPath)))
            .Select(_byUrlPath.GetValueOrDefault).FirstOrDefault(asset => asset is not null);

    /// <summary>Null unless the URL names a file that is not listed yet, and names it better than any image that is.</summary>
    public FileAnswer? RefusalAt(string urlPath)
    {
        var owner = WithOwnUrl(urlPath) is { } asset ? _urlBase + asset.Path : "";
        var ends = Ends(urlPath).ToList();
        return _refusals.Find(file => ends.Contains(file.Path, file.Path.Length > owner.Length ? StringComparer.OrdinalIgnoreCase : null)
            && file.Path.Length >= owner.Length);
    }

    private static IEnumerable<string> Ends(string path) =>
        Enumerable.Range(0, path.Length).Where(index => path[index] == '/').Select(slash => path[(slash + 1)..]);
}
