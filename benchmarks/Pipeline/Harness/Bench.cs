using System.Reflection;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>What the cases of one run share: the pictures, a scratch folder, the packages, the report and finished measurements.</summary>
internal sealed class Bench : IDisposable
{
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("assetpipeline-benchmarks-");
    private readonly Dictionary<string, object> _finished = [];
    private readonly DirectoryInfo? _graphics;
    private readonly DirectoryInfo? _feed;
    private int _folders;

    public Bench(DirectoryInfo photos, DirectoryInfo? graphics, DirectoryInfo? feed, DirectoryInfo output)
    {
        (_graphics, _feed) = (graphics, feed);
        Photos = CopyPictures(photos);
        Report = new(output);
    }

    public static string Repository => Metadata("RepositoryRoot");

    public static string Version => Metadata("PackageVersion");

    public static string MachinePackages => Metadata("MachinePackages");

    /// <summary>A folder that holds the pictures and nothing else.</summary>
    public string Photos { get; }

    public string? Graphics => _graphics is null ? null : Once("graphics", () => CopyPictures(_graphics));

    public Report Report { get; }

    public DirectoryInfo? PeerCache { get; init; }

    public string Feed => _feed?.FullName ?? Once("feed", () =>
    {
        var feed = NewFolder();
        Meter.Run(Repository, "dotnet", ["pack", "-c", "Release", "-o", feed]);
        return feed;
    });

    public string NewFolder() => _scratch.CreateSubdirectory($"{++_folders}").FullName;

    public T Once<T>(string key, Func<T> measure)
        where T : notnull => (T)(_finished.TryGetValue(key, out var result) ? result : _finished[key] = measure());

    public void Dispose() => _scratch.Delete(recursive: true);

    private static string Metadata(string key) =>
        typeof(Bench).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(attribute => attribute.Key == key).Value!;

    private string CopyPictures(DirectoryInfo source)
    {
        var folder = NewFolder();
        var files = source.GetFiles().Where(file => file.Extension.ToUpperInvariant() is ".JPG" or ".JPEG" or ".PNG").ToList();
        files.ForEach(file => File.WriteAllBytes(Path.Combine(folder, file.Name), File.ReadAllBytes(file.FullName)));
        return files.Count > 0 ? folder : throw new FileNotFoundException($"{source.FullName} holds no JPEG or PNG file.");
    }
}
