namespace AssetPipeline.Markup.Upgrading;

/// <summary>What a page's content security policy lets us write.</summary>
/// <param name="AllowsStyleAttributes">Whether a style attribute takes effect.</param>
/// <param name="AllowsScript">Whether an inline script can run and add a style element.</param>
/// <param name="Nonce">What that script must carry, if anything.</param>
internal sealed record ContentPolicy(bool AllowsStyleAttributes, bool AllowsScript, string? Nonce)
{
    private const string NonceStart = "'nonce-";

    /// <param name="headers">The values of the policy headers. Every policy in them must agree.</param>
    /// <param name="options">Without inline styles, the site has said that it has a strict policy, seen or not.</param>
    public static ContentPolicy Of(IEnumerable<string?> headers, PictureOptions options)
    {
        var policies = headers.SelectMany(header => (header ?? "").Split(',')).Select(Directives).ToList();
        var scripts = SourceLists(policies, "script-src-elem", "script-src");
        var styles = SourceLists(policies, "style-src-elem", "style-src");
        var nonce = scripts.SelectMany(sources => sources)
            .FirstOrDefault(source => source.StartsWith(NonceStart, StringComparison.Ordinal));
        var allowsScript = scripts.Concat(styles).All(sources => AllowsInline(sources) || sources.Contains(nonce));
        return new(
            options.InlineStyles && SourceLists(policies, "style-src-attr", "style-src").TrueForAll(AllowsInline),
            allowsScript && (options.InlineStyles || nonce is not null),
            nonce?[NonceStart.Length..].TrimEnd('\''));
    }

    private static ILookup<string, string[]> Directives(string policy) => policy.Split(';')
        .Select(directive => directive.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        .Where(words => words.Length > 0)
        .ToLookup(words => words[0], words => words[1..], StringComparer.OrdinalIgnoreCase);

    /// <summary>From each policy that has a say, the most specific directive.</summary>
    private static List<string[]> SourceLists(List<ILookup<string, string[]>> policies, string specific, string general) =>
        [.. policies.SelectMany(policy => policy[specific].Concat(policy[general]).Concat(policy["default-src"]).Take(1))];

    /// <summary>Browsers ignore 'unsafe-inline' beside a nonce, a hash or 'strict-dynamic'.</summary>
    private static bool AllowsInline(string[] sources)
    {
        return Has("'unsafe-inline'") && !Has(NonceStart) && !Has("'sha") && !Has("'strict-dynamic'");

        bool Has(string start) => Array.Exists(sources, source => source.StartsWith(start, StringComparison.OrdinalIgnoreCase));
    }
}
