using System.Collections.Concurrent;
using System.Reflection;

namespace AssetPipeline.Catalog;

/// <summary>Finds an image by its URL path among all the projects that make up the application.</summary>
internal static class LoadedCatalogs
{
    private const string LibraryPrefix = "_content/";

    // Paths can come from data, so the record of libraries looked for must not grow without end.
    private const int MaxLibraries = 1000;

    private static readonly ConcurrentDictionary<string, bool> Libraries = new(StringComparer.OrdinalIgnoreCase);
    private static Snapshot _snapshot = new(-1, []);
    private static int _assemblyLoads;

    static LoadedCatalogs() => AppDomain.CurrentDomain.AssemblyLoad += (_, _) => Interlocked.Increment(ref _assemblyLoads);

    public static ImageAsset? Find(string path)
    {
        path = CatalogIndex.Unrooted(path);
        if (Search(_snapshot, path) is { } known)
        {
            return known;
        }

        LoadLibrary(path);
        var loads = Volatile.Read(ref _assemblyLoads);
        if (_snapshot.AssemblyLoads != loads)
        {
            _snapshot = new(loads, [.. AppDomain.CurrentDomain.GetAssemblies().SelectMany(CatalogsOf)]);
        }

        return Search(_snapshot, path);
    }

    private static ImageAsset? Search(Snapshot snapshot, string path) => snapshot.Catalogs
        .Where(catalog => path.StartsWith(catalog.UrlBase, StringComparison.OrdinalIgnoreCase))
        .Select(catalog => catalog.Find(path)).FirstOrDefault(image => image is not null);

    /// <summary>A library that holds only images may not be loaded yet. Its package and its assembly mostly share a name.</summary>
    private static void LoadLibrary(string path)
    {
        if (!path.StartsWith(LibraryPrefix, StringComparison.OrdinalIgnoreCase) || path.Split('/') is not [_, { Length: > 0 } name, _, ..]
            || Libraries.ContainsKey(name) || Libraries.Count >= MaxLibraries)
        {
            return;
        }

        try
        {
            Assembly.Load(new AssemblyName { Name = name });
        }
        catch (Exception exception) when (exception is IOException or BadImageFormatException or ArgumentException)
        {
            // No such assembly, so the path is reported as unknown.
        }

        Libraries[name] = true;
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
