using System.Collections.Concurrent;
using System.Reflection;

namespace AssetPipeline.Catalog;

/// <summary>Finds an image by its URL path among all the projects that make up the application.</summary>
internal static class LoadedCatalogs
{
    private const string LibraryPrefix = "_content/";

    // By name, because WebAssembly lacks the type.
    private const string ApplicationPart = "Microsoft.AspNetCore.Mvc.ApplicationParts.ApplicationPartAttribute";

    // Paths can come from data, so the record of libraries looked for must not grow without end.
    private const int MaxLibraries = 1000;

    private static readonly ConcurrentDictionary<string, bool> Libraries = new(StringComparer.OrdinalIgnoreCase);
    private static Snapshot _snapshot = new(-1, []);
    private static int _assemblyLoads;

    static LoadedCatalogs() => AppDomain.CurrentDomain.AssemblyLoad += (_, _) => Interlocked.Increment(ref _assemblyLoads);

    /// <summary>Those of every assembly loaded so far. It is the same list until one more catalog turns up.</summary>
    public static IReadOnlyList<ImageCatalog> All
    {
        get
        {
            var (snapshot, loads) = (_snapshot, Volatile.Read(ref _assemblyLoads));
            if (snapshot.AssemblyLoads != loads)
            {
                ImageCatalog[] found = [.. AppDomain.CurrentDomain.GetAssemblies().SelectMany(CatalogsOf)];
                _snapshot = snapshot = new(loads, found.SequenceEqual(snapshot.Catalogs) ? snapshot.Catalogs : found);
            }

            return snapshot.Catalogs;
        }
    }

    public static ImageAsset? Find(string path)
    {
        if (Urls.HasHostOrScheme(path) && FindDownloaded(path) is { } downloaded)
        {
            return downloaded;
        }

        path = CatalogIndex.Unrooted(path);
        if (Search(_snapshot.Catalogs, path) is { } known)
        {
            return known;
        }

        LoadLibrary(path);
        return Search(All, path);
    }

    /// <summary>The image that a build fetched from this URL. The application's own comes before a library's.</summary>
    public static ImageAsset? FindDownloaded(string url) => RemoteUrl.KeyOf(url) is null
        ? null
        : All.Where(catalog => catalog.IsReadable).OrderBy(catalog => catalog.UrlBase.Length)
            .Select(catalog => catalog.Find(url.StartsWith('/') ? "https:" + url : url)).FirstOrDefault(image => image is not null);

    /// <summary>
    /// Loads the libraries and the Blazor client of a web application, whatever their names and whether or not its code uses them.
    /// The SDK lists every assembly that uses this one as an application part, because this one has tag helpers.
    /// </summary>
    public static void LoadProjectsOf(string? applicationName)
    {
        if (TryLoad(applicationName) is not { } application)
        {
            return;
        }

        try
        {
            foreach (var part in application.GetCustomAttributesData().Where(data => data.AttributeType.FullName == ApplicationPart))
            {
                TryLoad(part.ConstructorArguments[0].Value as string);
            }
        }
        catch (Exception exception) when (exception is IOException or TypeLoadException)
        {
            // Some other attribute's assembly is missing. The libraries that the application uses are still found.
        }
    }

    /// <summary>A library that holds only images may not be loaded yet. Its package and its assembly mostly share a name.</summary>
    public static void LoadLibrary(string path)
    {
        if (!path.StartsWith(LibraryPrefix, StringComparison.OrdinalIgnoreCase) || path.Split('/') is not [_, { Length: > 0 } name, _, ..]
            || Libraries.ContainsKey(name) || Libraries.Count >= MaxLibraries)
        {
            return;
        }

        TryLoad(name);
        Libraries[name] = true;
    }

    private static ImageAsset? Search(IReadOnlyList<ImageCatalog> catalogs, string path) => catalogs
        .Where(catalog => path.StartsWith(catalog.UrlBase, StringComparison.OrdinalIgnoreCase))
        .Select(catalog => catalog.Find(path)).FirstOrDefault(image => image is not null);

    private static Assembly? TryLoad(string? name)
    {
        try
        {
            return string.IsNullOrEmpty(name) ? null : Assembly.Load(new AssemblyName { Name = name });
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException or ArgumentException)
        {
            // No such assembly, so its images stay unknown.
            return null;
        }
    }

    private static IEnumerable<ImageCatalog> CatalogsOf(Assembly assembly)
    {
        try
        {
            return [.. assembly.GetCustomAttributes<ImageCatalogAttribute>().Select(attribute => attribute.Catalog)];
        }
        catch (Exception exception) when (exception is IOException or TypeLoadException)
        {
            // Some other attribute's assembly is missing, which is no reason to fail a page.
            return [];
        }
    }

    private sealed record Snapshot(int AssemblyLoads, ImageCatalog[] Catalogs);
}
