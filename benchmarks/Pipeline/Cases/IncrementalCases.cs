using System.Globalization;
using System.Text.RegularExpressions;
using NetVips;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Debug builds of 500 pictures: 499 small ones with five widths each, and one full-size photograph.</summary>
internal static partial class IncrementalCases
{
    private const int Runs = 5;

    public static void NoOp(Bench bench)
    {
        bench.Report.Heading("No-op build, 500 images");
        var (site, noOp) = Built(bench);
        var plain = new Site(bench, "Debug", withPackage: false).Add(site.Images);
        plain.Build();
        var without = Usage.Median(Runs, () => plain.Build());
        var task = Enumerable.Range(0, 3).Select(_ => TaskTime().Match(site.Build("-tl:off", "-clp:PerformanceSummary").Output))
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)).Order().ElementAt(1);

        bench.Report.Table(
            "Whole build | Wall, s",
            $"With the package ({site.Variants().Count} variants) | {noOp.Wall:F2}",
            $"Without it | {without.Wall:F2}");
        bench.Report.Target("our task under 100 ms", $"{task} ms", task < 100);
    }

    public static void Edit(Bench bench)
    {
        bench.Report.Heading("One image edited of 500, Debug");
        var (site, noOp) = Built(bench);
        var edits = 0;
        var (photo, small) = (Usage.Median(3, () => Brighten("photo.jpg")), Usage.Median(3, () => Brighten("picture-0.jpg")));

        bench.Report.Table(
            "Build | Wall, s",
            $"No-op | {noOp.Wall:F2}",
            $"A small picture edited | {small.Wall:F2}",
            $"The photograph edited | {photo.Wall:F2}");
        bench.Report.Target(
            "under 2 s more than the no-op build", $"{photo.Wall - noOp.Wall:F2} s for the photograph", photo.Wall - noOp.Wall < 2);

        Usage Brighten(string name)
        {
            var file = Path.Combine(site.Images, name);
            SaveBrighter(file, file, ++edits);
            return site.Build();
        }
    }

    private static (Site Site, Usage NoOp) Built(Bench bench) => bench.Once("500 built", () =>
    {
        var site = new Site(bench, "Debug", """<ImageAsset Update="wwwroot/images/picture-*" Widths="64;128;192;256;320" />""");
        var bySize = new DirectoryInfo(bench.Photos).GetFiles().OrderBy(file => file.Length).ToArray();
        SaveBrighter(bySize[bySize.Length / 2].FullName, Path.Combine(site.Images, "photo.jpg"), 0);
        site.Add(SmallPictures.Make(bench, 499)).Build();
        return (site, Usage.Median(Runs, () => site.Build()));
    });

    private static void SaveBrighter(string source, string destination, int levels)
    {
        using var image = Image.NewFromBuffer(File.ReadAllBytes(source));
        using var brighter = image.Linear([1], [levels], uchar: true);
        File.WriteAllBytes(destination, brighter.JpegsaveBuffer(q: 88));
    }

    [GeneratedRegex(@"(\d+) ms\s+ProcessImages\s")]
    private static partial Regex TaskTime();
}
