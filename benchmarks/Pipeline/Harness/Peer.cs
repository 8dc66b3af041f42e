using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>A program to compare with, at its default qualities: 50 for AVIF, and 80 for WebP and JPEG.</summary>
internal sealed record Peer(string Name, string Program, params string[] Arguments)
{
    private const string Widths = "400,640,960,1280,1920";

    public static readonly Peer Eleventy = new("eleventy-img", "node", "eleventy-img.mjs");

    public static readonly Peer[] All =
    [
        Eleventy,
        new("sharp", "node", "sharp.mjs"),
        new("@napi-rs/image", "node", "napi-rs-image.mjs"),
        new("ImageSharp", "dotnet", typeof(Peer).Assembly.Location, ImageSharpLoop.Verb),
    ];

    /// <summary>The folder of the scripts, with their packages installed.</summary>
    public static string Scripts(Bench bench) => bench.Once("peers", () =>
    {
        var folder = Path.Combine(Bench.Repository, "benchmarks", "peers");
        Meter.Run(folder, "npm", ["install", "--no-audit", "--no-fund"]);
        return folder;
    });

    public Run Scored(Bench bench, string pictures, string formats) =>
        bench.Once($"{Name} scored {pictures} {formats}", () =>
            Cold(bench, pictures, formats).ScoredAgainst(Cold(bench, pictures, "png").Variants, pictures));

    public Run Cold(Bench bench, string pictures, string formats) => bench.Once($"{Name} {pictures} {formats}", () =>
    {
        var folder = bench.PeerCache?.CreateSubdirectory(CacheName(pictures, formats)).FullName ?? bench.NewFolder();
        var (output, record) = (Directory.CreateDirectory(Path.Combine(folder, "files")).FullName, Path.Combine(folder, "usage.json"));
        if (!File.Exists(record))
        {
            // eleventy-img skips the files that an interrupted run left.
            Array.ForEach(Directory.GetFiles(output), File.Delete);
            var measured = Meter.Run(Scripts(bench), Program, [.. Arguments, pictures, output, formats, Widths]);
            File.WriteAllText(record, JsonSerializer.Serialize(measured));
        }

        var usage = JsonSerializer.Deserialize<Usage>(File.ReadAllText(record))!;
        return new Run(Name, usage, [.. Directory.GetFiles(output).Order(StringComparer.Ordinal).Select(Parse)]);
    });

    private string CacheName(string pictures, string formats)
    {
        var versions = Path.Combine(Bench.Repository, "benchmarks", "peers", "package.json");
        var inputs = Directory.GetFiles(pictures).Order(StringComparer.Ordinal).Append(versions);
        var hash = SHA256.HashData([.. inputs.SelectMany(file => SHA256.HashData(File.ReadAllBytes(file)))]);
        return $"{Path.GetFileName(Name)}-{formats}-{Convert.ToHexString(hash)[..12]}";
    }

    private static Variant Parse(string file)
    {
        var name = Path.GetFileNameWithoutExtension(file);
        var dash = name.LastIndexOf('-');
        return new(name[..dash], int.Parse(name[(dash + 1)..], CultureInfo.InvariantCulture), Path.GetExtension(file)[1..], file);
    }
}
