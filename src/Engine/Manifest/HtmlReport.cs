using System.Net;
using System.Text;
using AssetPipeline.Engine.Core;
using static System.FormattableString;

namespace AssetPipeline.Engine.Manifest;

/// <summary>One self-contained page about a build, the heaviest images first.</summary>
internal static class HtmlReport
{
    /// <param name="assets">Every image.</param>
    /// <param name="previewDataUri">A thumbnail.</param>
    /// <param name="comparisonDataUris">The same view before and after encoding; null leaves the slider out.</param>
    public static string Write(
        IEnumerable<AssetResult> assets,
        Func<AssetResult, string> previewDataUri,
        Func<AssetResult, (string Before, string After)?> comparisonDataUris)
    {
        var images = Delivery.HeaviestFirst(assets);
        var totals = Delivery.Totals(images);
        var staticHost = totals.Own == totals.Negotiated
            ? ""
            : $"<dd class=\"note\">{Saving(totals.ServedSource, totals.Own)} on a static host</dd>";
        var html = new StringBuilder(Invariant($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Image report</title>
            <link rel="icon" href="data:,">
            <style>{ReportAssets.Style}</style>
            </head>
            <body>
            <main>
            <h1>Image report</h1>
            <p class="note">A page that names an image by its own URL gets what is served there. Variants reach only the pages
            that use <code>Picture</code> or the tag helpers; their figure is for the widest of the best format.
            Scores are SSIMULACRA 2: 70 is high quality, 90 looks the same as the source, and 100 is lossless.</p>
            <dl class="totals">
            <div><dt>{Delivery.Count(images.Count, "source")}</dt><dd>{ByteSize.Format(totals.Source)}</dd></div>
            <div><dt>At their own URLs</dt><dd>{Saving(totals.ServedSource, totals.Negotiated)}</dd>{staticHost}</div>
            <div><dt>Where markup uses variants</dt><dd>{Saving(totals.Source, totals.Markup)}</dd></div>
            <div><dt>{Delivery.Count(totals.Variants, "variant")} on disk</dt><dd>{ByteSize.Format(totals.VariantBytes)}</dd></div>
            </dl>

            """)).Append(UnusedImages.Html(images));
        var comparisons = images.ConvertAll(image => comparisonDataUris(image));
        var opened = images.ElementAtOrDefault(Math.Max(0, comparisons.FindIndex(comparison => comparison is not null)));
        foreach (var (image, comparison) in images.Zip(comparisons))
        {
            html.Append(image == opened ? "<details open>\n" : "<details>\n").Append(Summary(image, previewDataUri(image)))
                .Append("<div class=\"body\">\n").Append(comparison is { } pair ? Slider(image, pair) : "")
                .Append("<div class=\"facts\">\n").AppendJoin("", (image.IsLeftOut ? image.Presets : image.Renditions()).Select(Table))
                .Append(Metadata(image)).Append("</div>\n</div>\n</details>\n");
        }

        return html.Append("</main>\n<script>").Append(ReportAssets.Script).Append("</script>\n</body>\n</html>\n").ToString();
    }

    private static string Summary(AssetResult image, string preview)
    {
        var (source, variant, own) = (image.Source, image.Delivered(), image.Negotiated());
        var variants = image.IsLeftOut
            ? "<span class=\"bytes\"><small>No source names it</small><b>no variants</b></span>"
            : Gauge(Invariant($"{variant.Format.Label()} variant, {variant.Width} wide"), source.Bytes, variant.File.Bytes);
        return Invariant($"""
            <summary>
            <img src="{Text(preview)}" alt="" loading="lazy">
            <span class="name"><b>{Text(image.Path)}</b>
            <small>{source.Format.Label()} {source.Width} × {source.Height}, {ByteSize.Format(source.Bytes)}</small></span>
            {Gauge("Own URL", source.Bytes, own)}
            {variants}
            </summary>

            """);
    }

    private static string Gauge(string label, long before, long? after)
    {
        var share = Math.Min(100, 100.0 * (after ?? 0) / Math.Max(1, before));
        var figure = after is { } bytes ? Saving(before, bytes) : "not published";
        return Invariant($"""
            <span class="bytes"><small>{label}</small><b>{figure}</b>
            <span class="bar"><span style="width:{share:0.#}%"></span></span></span>
            """);
    }

    private static string Saving(long before, long after) => $"{ByteSize.Format(after)} ({ByteSize.Change(before, after)})";

    private static string Slider(AssetResult image, (string Before, string After) pair) => $"""
        <figure>
        <div class="compare">
        <img src="{Text(pair.After)}" alt="After encoding" loading="lazy"><img src="{Text(pair.Before)}" alt="Before encoding" loading="lazy">
        <input type="range" value="50" aria-label="Compare before and after: {Text(image.Path)}">
        </div>
        <figcaption><span>Before</span><span>After</span></figcaption>
        </figure>

        """;

    /// <summary>A row for each size and a column for each format.</summary>
    private static string Table(Rendition rendition)
    {
        var formats = rendition.Variants.Select(variant => variant.Format).Distinct().ToList();
        var columns = formats.ConvertAll(format => (Name: format.Label(), Files: rendition.Variants.Where(variant => variant.Format == format)));
        if (rendition.DenseVariants is [var twin, ..])
        {
            columns.Insert(0, ($"Dense {twin.Format.Label()}", rendition.DenseVariants));
        }

        var head = string.Concat(columns.Select(column => $"<th scope=\"col\">{column.Name}</th>"));
        var rows = rendition.Variants.GroupBy(variant => (variant.Width, variant.Height)).OrderByDescending(size => size.Key).Select(size =>
            Invariant($"<tr><th scope=\"row\">{size.Key.Width} × {size.Key.Height}</th>")
            + string.Concat(columns.Select(column => Cell(column.Files.FirstOrDefault(file => (file.Width, file.Height) == size.Key))))
            + "</tr>\n");
        var caption = rendition.Preset is null ? "Variants" : $"Preset {Text(rendition.Preset)}";
        return $"<table>\n<caption>{caption}</caption>\n<tr><th scope=\"col\">Size</th>{head}</tr>\n{string.Concat(rows)}</table>\n";
    }

    private static string Cell(Variant? variant)
    {
        if (variant is null)
        {
            return "<td>–</td>";
        }

        var quality = variant.Quality is { } number ? Invariant($", quality {number}") : "";
        var score = variant.Score is { } value ? Invariant($"score {value:0.0}") : "not scored";
        return $"<td title=\"{Text(variant.File.Path)}{quality}\">{ByteSize.Format(variant.File.Bytes)} <small>{score}</small></td>";
    }

    private static string Metadata(AssetResult image)
    {
        var removed = image.RemovedMetadata.Count == 0
            ? "none"
            : string.Join(' ', image.RemovedMetadata.Select(kind => $"<span class=\"tag\">{Text(kind)}</span>"));
        var copies = string.Concat(image.Copies.Select(copy => $", or {ByteSize.Format(copy.File.Bytes)} as {copy.Format.Label()}"));
        var original = image.Original is { } file ? $"serves {ByteSize.Format(file.Bytes)}{copies}" : "is not published";
        var from = image.IsLeftOut ? "" : " from the variants";
        return $"<p>Metadata removed{from}: {removed}</p>\n<p class=\"note\">The source's own URL {original}.</p>\n";
    }

    private static string Text(string text) => WebUtility.HtmlEncode(text);
}
