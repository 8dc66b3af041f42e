using AssetPipeline.Engine.Imaging.Metric;
using NetVips;

namespace AssetPipeline.Benchmarks.Harness;

/// <summary>One output file. The format is in lower case: avif, webp, jpeg or png.</summary>
internal sealed record Variant(string Source, int Width, string Format, string File)
{
    public long Bytes { get; } = new FileInfo(File).Length;

    public double Score { get; init; } = double.NaN;

    public (string Source, int Width) Size => (Source, Width);
}

/// <summary>One program's work on one folder.</summary>
internal sealed record Run(string Program, Usage Usage, IReadOnlyList<Variant> Variants)
{
    public double Megabytes => Variants.Sum(variant => variant.Bytes) / 1e6;

    public double MeanScore => Variants.Average(variant => variant.Score);

    public double LowestScore => Variants.Min(variant => variant.Score);

    public double HighestScore => Variants.Max(variant => variant.Score);

    public Run In(string format) => this with { Variants = [.. Variants.Where(variant => variant.Format == format)] };

    /// <summary>Only the sizes that the other made too, so that neither gains by leaving a width out.</summary>
    public Run SharedWith(Run other)
    {
        var sizes = other.Variants.Select(variant => variant.Size).ToHashSet();
        return this with { Variants = [.. Variants.Where(variant => sizes.Contains(variant.Size))] };
    }

    /// <summary>
    /// Scores each file afresh against the same program's lossless resize, so that no resampler is favoured. A source that stands
    /// in for a heavier variant has no resize, and is scored against the file in <paramref name="pictures"/>.
    /// </summary>
    public Run ScoredAgainst(IReadOnlyList<Variant> lossless, string pictures)
    {
        var references = lossless.ToDictionary(variant => variant.Size, variant => variant.File);
        var sizes = Variants.GroupBy(variant => variant.Size).AsParallel().AsOrdered();
        var scored = sizes.SelectMany(size => Score(references.GetValueOrDefault(size.Key, Path.Combine(pictures, size.Key.Source)), size));
        return this with { Variants = [.. scored] };
    }

    private static List<Variant> Score(string referenceFile, IEnumerable<Variant> variants)
    {
        using var original = Pixels.Read(referenceFile);
        using var reference = new MetricReference(original, original.HasAlpha());
        return [.. variants.Select(variant =>
        {
            using var decoded = Pixels.Read(variant.File);
            var lostAlpha = original.HasAlpha() && variant.Format == "jpeg";
            return variant with { Score = lostAlpha ? ScoreOnBlack(original, decoded) : reference.Score(decoded) };
        })];
    }

    // sharp flattens a transparent source on black for JPEG. That is not held against it.
    private static double ScoreOnBlack(Image original, Image decoded)
    {
        using var flat = original.Flatten();
        using var reference = new MetricReference(flat, withAlpha: false);
        return reference.Score(decoded);
    }
}
