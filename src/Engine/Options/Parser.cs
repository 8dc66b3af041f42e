namespace AssetPipeline.Engine.Options;

/// <summary>Turns text into a typed value, or throws <see cref="BadValueException"/>.</summary>
/// <param name="Expected">What the parser takes, in words that follow "Use".</param>
/// <param name="Read">Gets trimmed text.</param>
internal sealed record Parser<T>(string Expected, Func<Token, T> Read)
{
    public Parser<TResult> Select<TResult>(Func<T, TResult> convert) => new(Expected, token => convert(Read(token)));

    public Parser<T> Or(string word, T value) => new($"{Expected}, or {word}", token => token.Is(word) ? value : Read(token));
}

internal static class ParserExtensions
{
    public static Parser<T?> OrNone<T>(this Parser<T> parser) where T : struct => parser.Select(value => (T?)value).Or("None", null);

    public static Parser<T?> OrAuto<T>(this Parser<T> parser) where T : struct => parser.Select(value => (T?)value).Or("Auto", null);
}

/// <param name="at">The part of the value that is wrong.</param>
/// <param name="problem">Words that follow the quoted part, such as "is not a number".</param>
internal sealed class BadValueException(Token at, string problem) : Exception(problem)
{
    public Token At { get; } = at;

    /// <summary>A sentence that goes before the general advice, such as the nearest name.</summary>
    public string? Hint { get; init; }

    /// <summary>Replaces the option's own description of what it takes.</summary>
    public string? Expected { get; init; }
}
