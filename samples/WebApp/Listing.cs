using System.Text.RegularExpressions;

namespace WebApp;

/// <summary>Reads the site's own source files, so that the lines shown are the lines that ran.</summary>
internal static partial class Listing
{
    public static string File(string name)
    {
        using var reader = new StreamReader(typeof(Listing).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Trim();
    }

    /// <summary>The lines of one labelled group in the project file.</summary>
    public static string ProjectGroup(string label) => string.Join('\n', File("WebApp.csproj").Split('\n')
        .SkipWhile(line => !line.Contains($"Label=\"{label}\"")).Skip(1)
        .TakeWhile(line => !line.Contains("Group>")).Select(line => line[4..].TrimEnd()));

    /// <summary>The text in pieces, each with the CSS class that colours it.</summary>
    public static IEnumerable<(string Text, string? Class)> Highlight(string code) => Tokens().Split(code).Select((piece, i) =>
        (piece, i % 2 == 0 ? null : piece[0] == '"' ? "value" : piece[0] is '<' or '/' or '>' ? "tag" : "keyword"));

    [GeneratedRegex("""("[^"\n]*"|</?[\w-]+|/?>|@\w+)""")]
    private static partial Regex Tokens();
}
