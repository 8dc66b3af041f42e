using System.Globalization;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using NetVips;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>128x128 pixels and 4x4 components, against npm's blurhash.</summary>
public class BlurHashCase
{
    private static byte[] s_pixels = [];

    private readonly byte[] _pixels = s_pixels;
    private readonly string _hash = BlurHash.Encode(s_pixels, 128, 128, 4, 4);

    [Benchmark]
    public string Encode() => BlurHash.Encode(_pixels, 128, 128, 4, 4);

    [Benchmark]
    public byte[] Decode() => BlurHash.Decode(_hash, 128, 128);

    internal static void Run(Bench bench)
    {
        bench.Report.Heading("BlurHash");
        s_pixels = Pixels(Directory.GetFiles(bench.Photos).Min(StringComparer.Ordinal)!);
        var file = Path.Combine(bench.NewFolder(), "pixels.rgba");
        File.WriteAllBytes(file, s_pixels);
        var peer = Meter.Run(Peer.Scripts(bench), "node", ["blurhash.mjs", file]).Output.Split(' ');

        var job = Job.ShortRun.WithIterationCount(7).WithToolchain(InProcessEmitToolchain.Instance);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithArtifactsPath(bench.NewFolder());
        var ours = BenchmarkRunner.Run<BlurHashCase>(config).Reports
            .ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics!.Median / 1000);

        bench.Report.Table("Program | Hash", $"AssetPipeline | `{Escape(new BlurHashCase().Encode())}`", $"blurhash | `{Escape(peer[0])}`");
        Compare(nameof(Encode), peer[1], 150);
        Compare(nameof(Decode), peer[2], 100);

        void Compare(string way, string peerMicroseconds, int wanted)
        {
            var theirs = double.Parse(peerMicroseconds, CultureInfo.InvariantCulture);
            var measured = $"{theirs / ours[way]:F0} times ({ours[way]:F1} µs against {theirs:F0})";
            bench.Report.Target($"{way} {wanted} times as fast", measured, theirs / ours[way] >= wanted);
        }
    }

    private static string Escape(string hash) => hash.Replace("|", "\\|", StringComparison.Ordinal);

    private static byte[] Pixels(string photo)
    {
        using var small = Image.ThumbnailBuffer(File.ReadAllBytes(photo), 128, height: 128, size: Enums.Size.Force);
        using var rgb = small.Colourspace(Enums.Interpretation.Srgb);
        using var rgba = rgb.HasAlpha() ? rgb.Copy() : rgb.Bandjoin(255);
        return rgba.WriteToMemory<byte>();
    }
}
