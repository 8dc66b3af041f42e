using System.Text;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>Splices the upgrades into a string, whose other characters are copied and never parsed and written again.</summary>
internal static class HtmlUpgrade
{
    public static string Apply(string html, PageState page, Func<string, LocalImage?> find)
    {
        if (!html.Contains("<img", StringComparison.OrdinalIgnoreCase))
        {
            return html;
        }

        var result = new StringBuilder();
        var copied = 0;
        foreach (var (tag, start, src, end) in ImgScanner.Scan(html))
        {
            if (ImgUpgrade.For(tag, find(tag.Src))?.On(page) is not { } rewrite)
            {
                continue;
            }

            CopyUpTo(start).Append(rewrite.Before);
            CopyUpTo(start + "<img".Length).Append(rewrite.AddedAttributes);
            if (rewrite.Src is { } newSrc)
            {
                CopyUpTo(src.Start.Value).Append(newSrc);
                copied = src.End.Value;
            }

            CopyUpTo(end).Append(rewrite.After);
        }

        return CopyUpTo(html.Length).ToString();

        StringBuilder CopyUpTo(int position)
        {
            result.Append(html, copied, position - copied);
            copied = position;
            return result;
        }
    }
}
