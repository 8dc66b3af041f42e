using System.Text;
using AssetPipeline.Engine.Core;
using static System.FormattableString;

namespace AssetPipeline.Engine.Manifest;

/// <summary>A few lines for a CI job's page.</summary>
internal static class MarkdownSummary
{
    private const int MaxRows = 10;

    public static string Write(IEnumerable<AssetResult> assets)
    {
        var images = Delivery.HeaviestFirst(assets);
        if (images.Count == 0)
        {
            return "### Images\n\nThe project has no images.\n";
        }

        var totals = Delivery.Totals(images);
        var staticHost = totals.Own == totals.Negotiated
            ? ""
            : $", and {ByteSize.Format(totals.Own)} ({ByteSize.Change(totals.ServedSource, totals.Own)}) on a static host";
        var unused = UnusedImages.Sentence(images) is { } sentence ? $"\n- {sentence}" : "";
        var text = new StringBuilder($"""
            ### Images

            - {Delivery.Count(images.Count, "source")}: {ByteSize.Format(totals.Source)}
            - At their own URLs: {Saving(totals.ServedSource, totals.Negotiated)}{staticHost}
            - Where markup uses the variants, at the widest size in the best format: {Saving(totals.Source, totals.Markup)}
            - {Delivery.Count(totals.Variants, "variant")} on disk: {ByteSize.Format(totals.VariantBytes)}{unused}

            | Image | Source | Own URL | Variant | As | Score |
            | --- | ---: | ---: | ---: | --- | ---: |

            """);
        foreach (var image in images.Take(MaxRows))
        {
            var variant = image.Delivered();
            string[] cells =
            [
                Escape(image.Path), ByteSize.Format(image.Source.Bytes),
                image.Negotiated() is { } own ? ByteSize.Format(own) : "none",
                image.IsLeftOut ? "left out" : ByteSize.Format(variant.File.Bytes),
                Invariant($"{variant.Format.Label()} {variant.Width} × {variant.Height}"), Invariant($"{variant.Score:0.0}"),
            ];
            text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        }

        return text.Append(images.Count > MaxRows ? $"\nAnd {Delivery.Count(images.Count - MaxRows, "lighter image")}.\n" : "").ToString();
    }

    private static string Saving(long before, long after) => $"**{ByteSize.Format(after)}** ({ByteSize.Change(before, after)})";

    private static string Escape(string text) => string.Concat(text.Select(character =>
        char.IsControl(character) ? " " : @"\`*_[]<>|&~$@#:!".Contains(character) ? $"\\{character}" : $"{character}"));
}
