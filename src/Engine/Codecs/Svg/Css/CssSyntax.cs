using System.Text;

namespace AssetPipeline.Engine.Codecs.Svg.Css;

/// <summary>A rule, with its block, or a declaration or an instruction such as @import, which have none.</summary>
internal sealed record CssStatement(string Head, string? Block)
{
    /// <summary>The name of a declaration's property, in lower case unless it is a variable's. Null for other statements.</summary>
    public string? Property => Block is null && Head.IndexOf(':') is > 0 and var colon && Head[..colon].Trim() is var name
        ? name.StartsWith("--", StringComparison.Ordinal) ? name : name.ToLowerInvariant()
        : null;

    /// <summary>A declaration's value, without !important.</summary>
    public string Value => Head[(Head.IndexOf(':') + 1)..(IsImportant ? Head.LastIndexOf('!') : Head.Length)].Trim();

    public bool IsImportant =>
        Head.LastIndexOf('!') is var mark && mark > Head.IndexOf(':')
            && Head.AsSpan(mark + 1).Trim().Equals("important", StringComparison.OrdinalIgnoreCase);
}

/// <summary>Cuts CSS along its brackets.</summary>
internal static class CssSyntax
{
    private const int MaxDepth = 32;

    /// <summary>Without comments. Between a style sheet's rules, a semicolon ends only what begins with @.</summary>
    public static List<CssStatement> Statements(string css, bool isSheet)
    {
        var (statements, text, head) = (new List<CssStatement>(), new StringBuilder(), default(string));
        var isAtRule = default(bool?);
        foreach (var token in CssToken.Read(css).Where(token => token.Kind != CssKind.Comment))
        {
            if (token.Depth > MaxDepth)
            {
                throw new NotSupportedException("its CSS is nested too deeply");
            }

            isAtRule ??= string.IsNullOrWhiteSpace(token.Text) ? null : token.Text == "@";
            if (token is { Depth: 0, Text: "{" })
            {
                head = text.ToString().Trim();
                text.Clear();
            }
            else if (token.Depth == 0 && (head is null ? token.Text == ";" && (!isSheet || isAtRule == true) : token.Text == "}"))
            {
                End();
            }
            else
            {
                text.Append(token.Text);
            }
        }

        End();
        return statements.FindAll(statement => statement.Head.Length > 0);

        void End()
        {
            statements.Add(head is null ? new(text.ToString().Trim(), null) : new(head, text.ToString()));
            (head, isAtRule) = (null, null);
            text.Clear();
        }
    }

    /// <summary>The trimmed parts between the commas that are outside all brackets.</summary>
    public static List<string> SplitAtCommas(string css)
    {
        var (parts, start) = (new List<string>(), 0);
        foreach (var comma in CssToken.Read(css).Where(token => token is { Depth: 0, Text: "," }))
        {
            parts.Add(css[start..comma.Start].Trim());
            start = comma.End;
        }

        return [.. parts, css[start..].Trim()];
    }

    public static IEnumerable<string> FunctionNames(string css) =>
        CssToken.Read(css).Where(token => token.Kind == CssKind.Function).Select(token => token.Value);

    /// <summary>Offers each call's name and arguments, from the outside in. Null leaves the call, and goes on to those inside it.</summary>
    public static string ReplaceFunctions(string css, Func<string, string, string?> replace)
    {
        var (output, done, call) = (new StringBuilder(), 0, default(CssToken?));
        foreach (var token in CssToken.Read(css).Where(token => token.Depth == 0))
        {
            if (token.Kind == CssKind.Function)
            {
                call = token;
            }
            else if (call is { } opening)
            {
                var arguments = css[opening.End..token.Start];
                output.Append(css, done, opening.Start - done);
                output.Append(replace(opening.Value, arguments) ?? opening.Text + ReplaceFunctions(arguments, replace) + token.Text);
                (done, call) = (token.End, null);
            }
        }

        return output.Append(css, done, css.Length - done).ToString();
    }

    /// <summary>Bounds the recursion of <see cref="ReplaceFunctions"/> for a value that did not come through a statement.</summary>
    public static bool IsShallow(string css) => CssToken.Read(css).All(token => token.Depth <= MaxDepth);
}
