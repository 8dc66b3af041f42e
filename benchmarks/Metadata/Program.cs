using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using AssetPipeline;
using AssetPipeline.Engine.Codecs;
using AssetPipeline.Engine.Tags;

// Reads every tag of a folder of photos, on one core, beside exiftool-vendored.
const int Seconds = 3, Rounds = 3;
const MetadataGroups Everything =
    MetadataGroups.Camera | MetadataGroups.Date | MetadataGroups.Text | MetadataGroups.Gps | MetadataGroups.Raw;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var project = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>().Single(a => a.Key == "ProjectDirectory")
    .Value!;
var folder = Path.GetFullPath(args.FirstOrDefault() ?? Path.Combine(project, "../../../shared/corpus/exif"));
var files = Directory.Exists(folder)
    ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Where(path => FormatOf(path) is not null).Order().ToList()
    : [];
if (files.Count == 0)
{
    Console.Error.WriteLine($"{folder} holds no photos. Give a folder of JPEG, PNG, WebP, AVIF or TIFF files as the argument.");
    return 1;
}

if (!Directory.Exists(Path.Combine(project, "node_modules")))
{
    Run(OperatingSystem.IsWindows() ? "npm.cmd" : "npm", ["install", "--no-audit", "--no-fund"]);
}

var loaded = files.ToDictionary(path => path, File.ReadAllBytes);
Measure(File.ReadAllBytes);
List<(double FromDisk, double InMemory, double Peer)> rounds = [];
for (var round = 0; round < Rounds; round++)
{
    var peerRate = double.Parse(Run("node", ["exiftool.mjs", $"{Seconds}", .. files]), CultureInfo.InvariantCulture);
    rounds.Add((Measure(File.ReadAllBytes), Measure(path => loaded[path]), peerRate));
}

var (fromDisk, inMemory, peer) = rounds.OrderBy(round => round.FromDisk / round.Peer).ElementAt(Rounds / 2);
Console.WriteLine($"{files.Count} files, median of {Rounds} rounds");
Console.WriteLine($"exiftool-vendored                    {peer,7:0} files/s");
Console.WriteLine($"AssetPipeline, loading each file     {fromDisk,7:0} files/s  {fromDisk / peer,4:0} times");
Console.WriteLine($"AssetPipeline, files already loaded  {inMemory,7:0} files/s  {inMemory / peer,4:0} times");
return 0;

double Measure(Func<string, byte[]> load)
{
    var (clock, count) = (Stopwatch.StartNew(), 0);
    for (; clock.Elapsed.TotalSeconds < Seconds; count += files.Count)
    {
        files.ForEach(path => MetadataReader.Read(load(path), FormatOf(path)!.Value).Expose(Everything));
    }

    return count / clock.Elapsed.TotalSeconds;
}

string Run(string program, string[] arguments)
{
    using var process =
        Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = project, RedirectStandardOutput = true })!;
    var output = process.StandardOutput.ReadToEnd();
    process.WaitForExit();
    return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed.\n{output}");
}

static ImageFormat? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
{
    ".jpg" or ".jpeg" => ImageFormat.Jpeg,
    ".png" => ImageFormat.Png,
    ".webp" => ImageFormat.WebP,
    ".avif" => ImageFormat.Avif,
    ".tif" or ".tiff" => ImageFormat.Tiff,
    _ => null,
};
