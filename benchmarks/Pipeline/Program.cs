using System.CommandLine;
using AssetPipeline.Benchmarks;
using AssetPipeline.Benchmarks.Cases;
using AssetPipeline.Engine.Imaging;

if (args is [ImageSharpLoop.Verb, var sources, var destination, var formats, var widths])
{
    ImageSharpLoop.Run(sources, destination, formats.Split(','), [.. widths.Split(',').Select(int.Parse)]);
    return 0;
}

var all = new Dictionary<string, Action<Bench>>
{
    ["release"] = DefaultsCases.Release,
    ["debug"] = DefaultsCases.Debug,
    ["bytes"] = BytesCase.Balanced,
    ["max"] = BytesCase.Max,
    ["icons"] = IconsCase.Run,
    ["thumbnails"] = IconsCase.Thumbnails,
    ["fixed"] = FixedQualityCase.Run,
    ["graphics"] = GraphicsCase.Run,
    ["share"] = EncodeShareCase.Run,
    ["no-op"] = IncrementalCases.NoOp,
    ["edit"] = IncrementalCases.Edit,
    ["large"] = LargeSiteCase.Run,
    ["publish"] = LargeSiteCase.Publish,
    ["on-request"] = OnRequestCase.Run,
    ["scale"] = ScaleCase.Run,
    ["blurhash"] = BlurHashCase.Run,
    ["warm-cache"] = WarmCacheCase.Run,
    ["convert"] = ConvertCase.Run,
};

var photos = new Argument<DirectoryInfo>("photos") { Description = "A folder of JPEG and PNG photographs." }.AcceptExistingOnly();
var cases = new Argument<string[]>("cases") { Description = "The cases to run; all when left out." }.AcceptOnlyFromAmong([.. all.Keys]);
var graphics = new Option<DirectoryInfo>("--graphics") { Description = "The folder for the graphics case." }.AcceptExistingOnly();
var feed = new Option<DirectoryInfo>("--feed") { Description = "Packages from an earlier `dotnet pack -c Release`." }.AcceptExistingOnly();
var output = new Option<DirectoryInfo>("--out")
{
    Description = "Where results.md goes.",
    DefaultValueFactory = _ => new(Path.Combine("artifacts", "benchmarks")),
};
var peers = new Option<DirectoryInfo>("--peer-cache") { Description = "Keeps the peers' files and times, for later runs to reuse." };
var command = new RootCommand("Runs AssetPipeline beside its peers.") { photos, cases, graphics, feed, output, peers };
command.SetAction(parsed =>
{
    if (!OperatingSystem.IsLinux())
    {
        Console.Error.WriteLine("The benchmarks read CPU time and memory from /proc, so they need Linux.");
        return 1;
    }

    Libvips.Start();
    using var bench = new Bench(
        parsed.GetRequiredValue(photos), parsed.GetValue(graphics), parsed.GetValue(feed), parsed.GetRequiredValue(output))
    {
        PeerCache = parsed.GetValue(peers),
    };
    foreach (var name in parsed.GetValue(cases) is { Length: > 0 } chosen ? chosen : [.. all.Keys])
    {
        all[name](bench);
    }

    return 0;
});
return command.Parse(args).Invoke();
