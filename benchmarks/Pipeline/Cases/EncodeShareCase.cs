using System.Collections.Concurrent;
using System.Security.Cryptography;
using AssetPipeline.Engine.Imaging.Search;
using AssetPipeline.Engine.Pipeline;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>How much of a Release build goes on the encodes that are kept: the limit that no cleverer search can pass.</summary>
internal static class EncodeShareCase
{
    public static void Run(Bench bench)
    {
        bench.Report.Heading("Where the CPU time goes");
        var encodes = new ConcurrentBag<(string Hash, double Seconds)>();
        var images = Directory.GetFiles(bench.Photos)
            .Select(file => new ImageItem(file, Path.GetFileName(file), new Dictionary<string, string>()));
        var request = new BuildRequest(bench.Photos, bench.NewFolder(), [.. images])
        {
            Properties = new Dictionary<string, string>
            {
                ["AssetPipelineEffort"] = "Balanced",
                ["AssetPipelineCacheDirectory"] = bench.NewFolder(),
            },
        };

        EncodeEvents.Encoded += Record;
        var before = Environment.CpuUsage.TotalTime;
        var result = AssetBuild.Run(request, new Silence(), CancellationToken.None);
        var total = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        EncodeEvents.Encoded -= Record;

        // An encode runs on one thread, so on an idle machine its elapsed time is its CPU time.
        var kept = result.Variants.Select(file => Hash(File.ReadAllBytes(Path.Combine(request.OutputDirectory, "wwwroot", file.Path))))
            .ToHashSet();
        var final = encodes.Where(encode => kept.Contains(encode.Hash)).Sum(encode => encode.Seconds);
        var trials = encodes.Sum(encode => encode.Seconds) - final;
        bench.Report.Table(
            "Work | CPU, s | Share",
            Row("Final encodes", final),
            Row("Encodes of samples, and those that missed", trials),
            Row("Decoding, resizing, scoring and the rest", total - final - trials));

        void Record(EncodeSubject subject, byte[] file, TimeSpan elapsed) => encodes.Add((Hash(file), elapsed.TotalSeconds));

        string Row(string work, double seconds) => $"{work} | {seconds:F1} | {100 * seconds / total:F0}%";
    }

    private static string Hash(byte[] file) => Convert.ToHexString(SHA256.HashData(file));

    private sealed class Silence : IBuildLog
    {
        public void Progress(int imagesDone, int imageCount)
        {
        }

        public void Message(string text)
        {
        }

        public void Detail(string text)
        {
        }
    }
}
