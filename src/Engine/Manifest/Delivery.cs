namespace AssetPipeline.Engine.Manifest;

/// <summary>The figures that the report and the summary share.</summary>
internal static class Delivery
{
    /// <summary>What a current browser fetches on a wide screen: the widest variant of the best format.</summary>
    public static Variant Delivered(this AssetResult asset)
    {
        var variants = asset.Main.Variants;
        var best = variants.FirstOrDefault(variant => variant.Format.BrowsersShow(), variants[^1]).Format;
        return variants.Last(variant => variant.Format == best);
    }

    public static IEnumerable<Rendition> Renditions(this AssetResult asset) =>
        asset.Main.Preset is null ? asset.Presets.Prepend(asset.Main) : asset.Presets;

    public static List<AssetResult> HeaviestFirst(IEnumerable<AssetResult> assets) =>
        [.. assets.OrderByDescending(asset => asset.Delivered().File.Bytes).ThenBy(asset => asset.Path, NaturalOrder.Instance)];

    public static (long Source, long Delivered, int Files, long FileBytes) Totals(IReadOnlyList<AssetResult> assets)
    {
        var files = assets.SelectMany(Renditions).SelectMany(rendition => rendition.Variants).Select(v => v.File).Distinct().ToList();
        return (assets.Sum(a => a.Source.Bytes), assets.Sum(a => a.Delivered().File.Bytes), files.Count, files.Sum(file => file.Bytes));
    }

    public static string Label(this ImageFormat format) => format == ImageFormat.WebP ? "WebP" : format.ToString().ToUpperInvariant();

    public static string Count(int count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
