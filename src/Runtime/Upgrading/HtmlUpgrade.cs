using System.Text;

namespace AssetPipeline.Upgrading;

/// <summary>Splices the upgrades into a string. It only inserts, so every character of the input stays.</summary>
internal static class HtmlUpgrade
{
    public static string Apply(string html, Func<ImgTag, Rewrite?> upgrade)
    {
        var result = new StringBuilder();
        var copied = 0;
        foreach (var (_, tag, start, end, _) in ImgScanner.Scan(html))
        {
            if (upgrade(tag) is { } rewrite)
            {
                CopyUpTo(start).Append(rewrite.Before);
                CopyUpTo(start + "<img".Length).Append(rewrite.AddedAttributes);
                CopyUpTo(end).Append(rewrite.After);
            }
        }

        return copied == 0 ? html : CopyUpTo(html.Length).ToString();

        StringBuilder CopyUpTo(int position)
        {
            result.Append(html, copied, position - copied);
            copied = position;
            return result;
        }
    }
}
