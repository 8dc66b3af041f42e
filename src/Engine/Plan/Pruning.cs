namespace AssetPipeline.Engine.Plan;

/// <summary>Leaves out the automatic variants that no visitor would gain from.</summary>
internal static class Pruning
{
    /// <summary>A browser takes the first format it knows, so one that is this much heavier than a later one costs bytes.</summary>
    private const double ClearlyHeavier = 1.1;

    /// <summary>A format is worth its files when it saves this share of the fallback's bytes.</summary>
    private const double LeastShareSaved = 0.05;

    /// <summary>Icons come by the hundred, and each file offered also costs the page the markup that names it.</summary>
    private const int LeastBytesSavedOnPng = 300;

    /// <param name="outputs">Grouped by format with the fallback last, each from narrow to wide.</param>
    /// <param name="ceiling">No format but the fallback stays if it has a file larger than this.</param>
    public static List<Output> Apply(IReadOnlyList<Output> outputs, long ceiling)
    {
        var widths = outputs.Select(output => output.Size.Width).Distinct().ToList();
        var formats = outputs.GroupBy(output => output.Format).Select(WithoutHeavyWidths).Reverse().ToList();
        var kept = new List<List<Output>> { formats[0] };
        var fallbackCost = Cost(formats[0], widths);
        var leastSaving = Math.Max(
            LeastShareSaved * fallbackCost, formats[0][0].Format == ImageFormat.Png ? LeastBytesSavedOnPng * widths.Count : 0);
        foreach (var format in formats.Skip(1))
        {
            var cost = Cost(format, widths);
            if (format[^1].Bytes.Length <= ceiling && cost <= fallbackCost - leastSaving && cost < ClearlyHeavier * Cost(kept[0], widths))
            {
                kept.Insert(0, format);
            }
        }

        return [.. kept.SelectMany(format => format)];
    }

    private static List<Output> WithoutHeavyWidths(IEnumerable<Output> format) =>
        [.. format.Where(output =>
            !format.Any(wider => wider.Size.Width > output.Size.Width && wider.Bytes.Length <= output.Bytes.Length))];

    /// <summary>What visitors would fetch in all, one at each width.</summary>
    private static long Cost(List<Output> format, List<int> widths) =>
        widths.Sum(width => (long)(format.Find(output => output.Size.Width >= width) ?? format[^1]).Bytes.Length);
}
