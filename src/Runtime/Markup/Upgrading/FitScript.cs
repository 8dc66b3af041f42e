using System.Net;

namespace AssetPipeline.Markup.Upgrading;

/// <summary>The script element that holds fit.js.</summary>
internal static class FitScript
{
    /// <summary>Marks an element for the script.</summary>
    public const string Marker = "data-ap";

    private static readonly string Code = Read();

    public static string Element(string? nonce) =>
        nonce is null ? $"<script>{Code}</script>" : $"<script nonce=\"{WebUtility.HtmlEncode(nonce)}\">{Code}</script>";

    private static string Read()
    {
        using var reader = new StreamReader(typeof(FitScript).Assembly.GetManifestResourceStream("fit.js")!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
        return string.Concat(lines.Where(line => !line.StartsWith("//", StringComparison.Ordinal)));
    }
}
