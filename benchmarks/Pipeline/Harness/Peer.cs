using System.Globalization;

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
        var output = bench.NewFolder();
        var usage = Meter.Run(Scripts(bench), Program, [.. Arguments, pictures, output, formats, Widths]);
        return new Run(Name, usage, [.. Directory.GetFiles(output).Order(StringComparer.Ordinal).Select(Parse)]);
    });

    private static Variant Parse(string file)
    {
        var name = Path.GetFileNameWithoutExtension(file);
        var dash = name.LastIndexOf('-');
        return new(name[..dash], int.Parse(name[(dash + 1)..], CultureInfo.InvariantCulture), Path.GetExtension(file)[1..], file);
    }
}
