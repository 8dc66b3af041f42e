namespace AssetPipeline.Engine.Options;

/// <summary>Matches names as people type them, and finds the one that a misspelling meant.</summary>
internal static class Spelling
{
    public static string Fold(string name) =>
        string.Concat(name.Where(c => c is not ('-' or '_') && !char.IsWhiteSpace(c))).ToLowerInvariant()
            .Replace('ı', 'i').Replace('İ', 'i')
            .Replace("gray", "grey", StringComparison.Ordinal)
            .Replace("colour", "color", StringComparison.Ordinal)
            .Replace("centre", "center", StringComparison.Ordinal)
            .Replace("ise", "ize", StringComparison.Ordinal);

    public static string? Nearest(string text, IEnumerable<string> names, int maxDistance)
    {
        var folded = Fold(text);
        return names.Select(name => (Name: name, Distance: Distance(folded, Fold(name))))
            .Where(candidate => candidate.Distance <= maxDistance)
            .OrderBy(candidate => candidate.Distance)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>A sentence that offers the nearest name; null when none is near.</summary>
    public static string? Suggestion(string text, IEnumerable<string> names) =>
        Nearest(text, names, Math.Max(2, text.Length / 2)) is { } name ? $"Did you mean '{name}'?" : null;

    public static BadValueException Unknown(Token token, string kind, IEnumerable<string> names) =>
        new(token, $"is not {kind}") { Hint = Suggestion(token.Text, names) };

    public static string OneOf(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} or {names[^1]}";

    /// <summary>Edits between two words, where swapping neighbours counts as one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                cost[i, j] = Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
