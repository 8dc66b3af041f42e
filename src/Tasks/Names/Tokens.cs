using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Names;

/// <summary>
/// The words and punctuation of a source file, without comments, strings and prose. The compiler's own parser is no option: the
/// task runs in hosts that do not have it, and Razor becomes C# only inside the compilation that this prepares.
/// </summary>
internal sealed class Tokens
{
    private static readonly Regex Token = new(@"\w+|::|=>|==|!=|\S");
    private static readonly Regex CodeInText = new("""(?<=cref=")[^"]*|(?<!\{)\{[^{}]*\}""");

    private static readonly Regex CSharpText = new(
        """"
        //.* | /\*[\s\S]*?\*/ | ^[ \t]*\#.*
        | \$*(?<quotes>"{3,})[\s\S]*?\k<quotes>
        | (\$@|@\$?)"([^"]|"")*"
        | \$"(\\.|\{\{|\{[^{}\n]*\}|[^"\\\n])*"
        | "(\\.|[^"\\\n])*" | '(\\.[^'\n]*|[^'\\\n])'
        """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture);

    // A component's attributes begin with a capital and may hold code. Other quoted text, and text between tags, does not without @.
    private static readonly Regex RazorText = new(
        """
        @\*[\s\S]*?\*@ | <!--[^@]*?--> | (?<=^|\s)//.*
        | (?<code>\s[A-Z@][\w:-]*="[^"\n]*" | "[^"\n]*@[^"\n]*") | "[^"\n]*"
        | (?<=[^=]>)[^<>@{};=]+(?=</|(?<!\w)<)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture);

    private static readonly HashSet<string> BeforeAType =
        ["new", "is", "as", "case", "not", "and", "or", "operator", "model", "inherits", "implements", "layout"];

    private static readonly HashSet<string> AfterAValue = ["in", "is", "as", "switch", "with"];

    private readonly string[] tokens;
    private HashSet<string>? words;

    private Tokens(string code) => tokens = [.. Token.Matches(code).Cast<Match>().Select(match => match.Value)];

    public int Count => tokens.Length;

    public ISet<string> Words => words ??= [.. tokens];

    /// <summary>Empty beyond either end.</summary>
    public string this[int index] => index >= 0 && index < tokens.Length ? tokens[index] : "";

    public static Tokens OfCSharp(string text) => new(CSharpText.Replace(text, match => $" {CodeWithin(match.Value)} "));

    /// <summary>Of text that has nothing to leave out.</summary>
    public static Tokens OfCode(string code) => new(code);

    public static string WithoutRazorText(string text) =>
        RazorText.Replace(text, match => match.Groups["code"].Success ? match.Value : match.Value[0] == '"' ? "\"\"" : " ");

    public bool IsWord(int index) => this[index] is [var first, ..] && (char.IsLetter(first) || first == '_');

    /// <summary>Reads a name such as <c>global::A.B</c>, and moves past it.</summary>
    public string ReadQualifiedName(ref int index)
    {
        var name = this[index++];
        for (; this[index] is "." or "::"; index += 2)
        {
            name += this[index] + this[index + 1];
        }

        return name;
    }

    /// <summary>Whether the word is the name that a field, property, method, variable or parameter is being given.</summary>
    public bool IsDeclaredName(int index) => this[index + 1] is "{" or ";" or "," or "(" or ")" or "=" or "=>" or "in"
        && ((IsWord(index - 1) && !BeforeAType.Contains(this[index - 1])) || this[index - 1] is ">" or "]" or "?");

    /// <summary>Null where the word is not looked up as a simple name. In doubt, it is, and may be a type.</summary>
    public Mention? MentionAt(int index, Scope scope)
    {
        var (before, after) = (this[index - 1], this[index + 1]);
        var isQualified = before is "." or "::";
        var isValue = after is "=" or "==" or "!=" || AfterAValue.Contains(after) || (before is "=" or "=>" && after is ";" or "," or ")");
        var isGeneric = after == "<" && !BeforeAType.Contains(before);
        return isQualified || isGeneric || IsDeclaredName(index) ? null
            : new(this[index], scope, after == "." ? this[index + 2] : null, IsValue: isValue);
    }

    /// <summary>The holes of an interpolated string, and the references of a documentation comment.</summary>
    private static string CodeWithin(string text) => text.TrimStart('@')[0] == '$' || text.StartsWith("///", StringComparison.Ordinal)
        ? string.Concat(CodeInText.Matches(text).Cast<Match>().Select(code => $"({code.Value.Trim('{', '}')})"))
        : text.TrimStart()[0] is '/' or '#' ? "" : "0";
}
