namespace AssetPipeline.Engine.Options;

/// <summary>A piece of a setting's text that knows its place, so that an error can point at it.</summary>
internal readonly record struct Token(string Text, int Offset = 0)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Compares as people type names: in any case, with or without hyphens, underscores and spaces.</summary>
    public bool Is(string name) => Spelling.Fold(Text) == Spelling.Fold(name);

    public Token Slice(int start, int end) => new Token(Text[start..end], Offset + start).Trim();

    public Token Trim() => new(Text.Trim(), Offset + Text.Length - Text.TrimStart().Length);

    /// <summary>Without the separators that are left behind when a list is edited.</summary>
    public Token TrimSeparators()
    {
        var end = Text.Length;
        while (end > 0 && IsListSeparator(Text[end - 1]))
        {
            end--;
        }

        return Slice(0, end);
    }

    public Token WithoutUnit(params string[] units)
    {
        var text = Text;
        var unit = units.FirstOrDefault(unit => text.EndsWith(unit, StringComparison.OrdinalIgnoreCase));
        return Slice(0, text.Length - (unit?.Length ?? 0));
    }

    public List<Token> SplitList() => Split(IsListSeparator);

    /// <summary>Splits outside pairs of quotes and brackets, and leaves out empty parts.</summary>
    public List<Token> Split(Func<char, bool> isSeparator)
    {
        var parts = new List<Token>();
        var (start, depth, quote) = (0, 0, '\0');
        for (var i = 0; i < Text.Length; i++)
        {
            var c = Text[i];
            if (quote != '\0')
            {
                quote = c == quote ? '\0' : quote;
            }
            else if (OpensQuote(i))
            {
                quote = c;
            }
            else if (c == '(' && Text.IndexOf(')', i) > 0)
            {
                depth++;
            }
            else if (c == ')' && depth > 0)
            {
                depth--;
            }
            else if (depth == 0 && isSeparator(c))
            {
                parts.Add(Slice(start, i));
                start = i + 1;
            }
        }

        parts.Add(Slice(start, Text.Length));
        parts.RemoveAll(part => part.IsEmpty);
        return parts;
    }

    public Token Unquote() => Text is ['"', .., '"'] or ['\'', .., '\''] ? new(Text[1..^1], Offset + 1) : this;

    /// <summary>Reads <c>name=value</c>; null when there is no equals sign.</summary>
    public (Token Name, Token Value)? SplitPair() =>
        Text.IndexOf('=') is > 0 and var at ? (Slice(0, at), Slice(at + 1, Text.Length)) : null;

    public static bool IsListSeparator(char c) => c is ';' or ',' || char.IsWhiteSpace(c);

    // An apostrophe inside a word, as in a file's name, opens nothing.
    private bool OpensQuote(int index) =>
        Text[index] is '"' or '\'' && (index == 0 || !char.IsLetterOrDigit(Text[index - 1])) && Text.IndexOf(Text[index], index + 1) > 0;
}
