using System.Globalization;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>First builds that leave their images to be made on request, and the wait for each photograph with an empty cache.</summary>
internal static class OnRequestCase
{
    /// <summary>The application is its own visitor. Each page has one photograph, of which it fetches what a laptop would.</summary>
    private const string VisitEachPage = """
        var builder = WebApplication.CreateBuilder(args);
        builder.Logging.ClearProviders();
        var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapGet("/{page:int}", (int page) => Site.Images.All[page].Variants.MinBy(variant => Math.Abs(variant.Width - 1280))!.Url);
        await app.StartAsync();

        using var client = new HttpClient { BaseAddress = new(app.Urls.Single()) };
        for (var page = 0; page < int.Parse(args[0]); page++)
        {
            var clock = System.Diagnostics.Stopwatch.StartNew();
            var url = await client.GetStringAsync($"/{page}");
            var forPage = clock.ElapsedMilliseconds;
            await client.GetByteArrayAsync(url);
            Console.WriteLine($"{forPage} {clock.ElapsedMilliseconds - forPage}");
        }
        """;

    public static void Run(Bench bench)
    {
        bench.Report.Heading("Images on request");
        Site WithPhotos(int count) => new Site(bench, "Debug").AddRepeating(bench.Photos, count);
        Usage FirstBuild(int count) => Usage.Median(3, () => WithPhotos(count).Build(Site.OnRequest));
        var (one, many) = (FirstBuild(1), FirstBuild(65));

        var photos = Directory.GetFiles(bench.Photos).Length;
        var site = WithPhotos(photos);
        File.WriteAllText(Path.Combine(site.Folder, "Program.cs"), VisitEachPage);
        site.Build(Site.OnRequest);
        var visits = Meter.Run(site.Folder, "dotnet", [Path.Combine("bin", "Debug", "net10.0", "Site.dll"), $"{photos}"]).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Split(' '), field => int.Parse(field, CultureInfo.InvariantCulture))).ToList();
        var (pages, pictures) = (visits.ConvertAll(visit => visit[0]), visits.ConvertAll(visit => visit[1]));

        bench.Report.Table("Wait, ms | First after the start | Median | Longest", Row("Page", pages), Row("Its picture", pictures));
        bench.Report.Target(
            "a first build with 65 photographs at most 1.5 times as long as with one",
            $"{many.Wall:F1} s against {one.Wall:F1} s",
            many.Wall <= 1.5 * one.Wall);
        bench.Report.Target("a picture within a second", $"{pictures.Max()} ms at most", pictures.Max() <= 1000);
    }

    private static string Row(string name, List<int> waits) =>
        $"{name} | {waits[0]} | {waits.Order().ElementAt(waits.Count / 2)} | {waits.Max()}";
}
