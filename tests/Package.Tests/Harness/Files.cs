using System.IO.Compression;
using System.Text;

namespace AssetPipeline.Package.Tests.Harness;

/// <summary>The contents of a folder or a package, by relative path with forward slashes.</summary>
internal sealed class Files() : SortedDictionary<string, byte[]>(StringComparer.Ordinal)
{
    public static Files In(string directory)
    {
        var files = new Files();
        foreach (var path in Directory.Exists(directory) ? Directory.GetFiles(directory, "*", SearchOption.AllDirectories) : [])
        {
            files[Path.GetRelativePath(directory, path).Replace('\\', '/')] = File.ReadAllBytes(path);
        }

        return files;
    }

    public static Files InArchive(string path)
    {
        var files = new Files();
        using var archive = ZipFile.OpenRead(path);
        foreach (var entry in archive.Entries)
        {
            using var stream = entry.Open();
            stream.ReadExactly(files[entry.FullName] = new byte[entry.Length]);
        }

        return files;
    }

    public string[] Holding(string text) => [.. Keys.Where(path => this[path].AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0)];

    public void AssertNothingPrivate() => Assert.Empty(Holding(Pictures.Secret));

    public void AssertNoImagingLibrary() =>
        Assert.All(Keys, path =>
            Assert.DoesNotMatch(@"(?i)vips|magick|imagesharp|metadataextractor|AssetPipeline\.(Engine|Tool|Tasks|Formats)", path));
}
