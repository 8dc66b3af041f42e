namespace AssetPipeline.Engine.Codecs.Jpeg.Coding;

/// <summary>Measures ways to divide each channel's coefficients into scans, and takes the smallest.</summary>
internal static class JpegScanPlanner
{
    private const int MaxShift = 3;

    private static readonly int[] Cuts = [0, 2, 8, 18, 63];

    public static (List<JpegScan> Scans, bool IsProgressive) Plan(JpegFrame frame)
    {
        // Coarse before fine, so that a picture that is still loading looks right.
        List<JpegScan> progressive =
        [
            new(frame, frame.Components, 0, 0),
            .. frame.Components.SelectMany(component => PlanChannel(frame, component))
                .OrderBy(scan => scan.IsRefinement ? 64 + MaxShift - scan.Shift : scan.First),
        ];
        var sequential = new JpegScan(frame, frame.Components, 0, 63);
        return sequential.Bytes < Size(progressive) ? ([sequential], false) : (progressive, true);
    }

    // Holds back one more low bit for as long as that pays.
    private static List<JpegScan> PlanChannel(JpegFrame frame, JpegComponent component)
    {
        var best = Bands(frame, component, 0);
        List<JpegScan> refinements = [];
        for (var shift = 1; shift <= MaxShift; shift++)
        {
            refinements.Add(new(frame, [component], 1, 63, shift - 1, isRefinement: true));
            List<JpegScan> candidate = [.. Bands(frame, component, shift), .. refinements];
            if (Size(candidate) >= Size(best))
            {
                break;
            }

            best = candidate;
        }

        return best;
    }

    // The cheapest path from the first cut to the last.
    private static List<JpegScan> Bands(JpegFrame frame, JpegComponent component, int shift)
    {
        List<List<JpegScan>> best = [[]];
        foreach (var last in Cuts[1..])
        {
            best.Add(best.Select((before, i) => before.Append(new(frame, [component], Cuts[i] + 1, last, shift)).ToList()).MinBy(Size)!);
        }

        return best[^1];
    }

    private static long Size(List<JpegScan> scans) => scans.Sum(scan => scan.Bytes);
}
