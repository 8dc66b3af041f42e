using System.Collections.Concurrent;
using AssetPipeline.Engine.Core;
using AssetPipeline.Engine.Encode;
using AssetPipeline.Engine.Imaging;
using AssetPipeline.Engine.Imaging.Search;
using NetVips;

namespace AssetPipeline.Benchmarks.Cases;

/// <summary>Bytes at an equal score, for each format apart: we encode the peer's own resized pixels to the score of its file.</summary>
internal static class BytesCase
{
    private const int CommonWidth = 1280;

    public static void Balanced(Bench bench)
    {
        bench.Report.Heading("Bytes at an equal score");
        var peer = Peer.Eleventy.Scored(bench, bench.Photos, DefaultsCases.Formats);
        var avif = Report(bench, peer, Effort.Balanced).Where(match => match.Format == ImageFormat.Avif).ToList();
        bench.Report.Target("AVIF at most 1.03 of the peer's bytes", $"{Ratio(avif):F3}", Ratio(avif) <= 1.03);
    }

    /// <summary>AVIF at one width only, since this effort takes several times as long as the peer.</summary>
    public static void Max(Bench bench)
    {
        bench.Report.Heading("Bytes at an equal score, Max effort");
        var peer = Peer.Eleventy.Scored(bench, bench.Photos, DefaultsCases.Formats).In("avif");
        var avif = Report(bench, peer with { Variants = [.. peer.Variants.Where(variant => variant.Width == CommonWidth)] }, Effort.Max);
        bench.Report.Target("AVIF at most 0.96 of the peer's bytes", $"{Ratio(avif):F3}", Ratio(avif) <= 0.96);
    }

    private static List<Match> Report(Bench bench, Run peer, Effort effort)
    {
        var resized = Peer.Eleventy.Cold(bench, bench.Photos, "png").Variants
            .ToDictionary(variant => variant.Size, variant => variant.File);
        var sizes = Partitioner.Create(peer.Variants.GroupBy(variant => variant.Size).ToList(), loadBalance: true);
        var matches = sizes.AsParallel().SelectMany(size => Encode(resized[size.Key], size, effort)).ToList();
        bench.Report.Table(
            "Format | Peer, MB | Ours, MB | Ratio | Without the peer's colour profiles | Ratio of the median file | Ratio at 1280 px"
            + " | Our PSNR less the peer's, dB",
            matches.GroupBy(match => match.Format).OrderBy(format => format.Key).Select(format =>
                $"{format.Key} | {format.Sum(match => match.Peer.Bytes) / 1e6:F2} | {format.Sum(match => match.Bytes) / 1e6:F2}"
                + $" | {Ratio(format):F3} | {format.Sum(match => match.Bytes) / format.Sum(match => BytesWithoutProfile(match.Peer)):F3}"
                + $" | {format.Select(match => Ratio([match])).Order().ElementAt(format.Count() / 2):F3}"
                + $" | {Ratio(format.Where(match => match.Peer.Width == CommonWidth)):F3}"
                + $" | {format.Average(match => match.PsnrGain):F2} at {format.Average(match => match.ScoreGain):+0.0;-0.0} points"));
        return matches;
    }

    private static double Ratio(IEnumerable<Match> matches) => matches.Sum(match => match.Bytes) / matches.Sum(match => match.Peer.Bytes);

    // eleventy-img copies the source's profile into each file, which says nothing about its encoder.
    private static long BytesWithoutProfile(Variant peer)
    {
        using var image = Image.NewFromFile(peer.File);
        return peer.Bytes - (image.Contains("icc-profile-data") ? ((byte[])image.Get("icc-profile-data")).Length : 0);
    }

    private static List<Match> Encode(string resizedFile, IEnumerable<Variant> peerFiles, Effort effort)
    {
        using var resized = Pixels.Read(resizedFile);
        using var subject = new EncodeSubject(new Raster(resized.CopyMemory()));

        // sharp flattens a transparent source on black for JPEG.
        using var flat = subject.HasAlpha ? subject.Flatten(new Rgba(0, 0, 0)) : null;
        return [.. peerFiles.Select(file => Encode(file.Format == "jpeg" ? flat ?? subject : subject, file, effort))];
    }

    private static Match Encode(EncodeSubject subject, Variant peer, Effort effort)
    {
        var format = Enum.Parse<ImageFormat>(peer.Format, ignoreCase: true);
        var ours = ImageEncoder.Encode(subject, new(format) { TargetScore = peer.Score, Effort = effort });
        var score = ours.Score!.Value;
        var psnrGain = Psnr(subject, ours.Bytes) - Psnr(subject, File.ReadAllBytes(peer.File));
        return new(format, peer, QualityCurve.BytesAt(peer.Score, ours.Bytes.Length, score), score - peer.Score, psnrGain);
    }

    private static double Psnr(EncodeSubject subject, byte[] file)
    {
        using var scope = new ImageScope();
        var error = (Visible(subject.Pixels) - Visible(Pixels.Decode(file).In(scope))).In(scope);
        return 10 * Math.Log10(255 * 255 / (error * error).In(scope).Avg());

        Image Visible(Image image) => image.HasAlpha() ? image.Flatten().In(scope) : image;
    }

    /// <summary>Our bytes are corrected for the point or two by which the search lands off the peer's score.</summary>
    private sealed record Match(ImageFormat Format, Variant Peer, double Bytes, double ScoreGain, double PsnrGain);
}
