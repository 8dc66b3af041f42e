using System.Globalization;
using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Usage;

/// <summary>
/// Finds the generated members in code. It reads comments, strings and prose too, since telling them from code in Razor could go
/// wrong, and an image too many costs only its variants.
/// </summary>
internal sealed class MemberMentions(ISet<string> memberKeys, string[] classNames)
{
    private const string Trivia = @"(?>\s+|/\*[\s\S]*?\*/|//.*|(?<=\n[ \t]*)\#.*)*";

    private static readonly Regex Import = new(
        @"\busing\s+(?:static\s+|@?(?<alias>\w+)\s*=\s*)(?<target>@?\w+(?:\s*(?:\.|::)\s*@?\w+)*)", RegexOptions.ExplicitCapture);

    private static readonly Regex PartialClass = new(@"\bpartial\s+class\s+@?(\w+)");
    private static readonly Regex DistantMember = new($@"\G{Trivia}\.{Trivia}@?(\w+)");

    /// <param name="alias">Empty for <c>using static</c>.</param>
    /// <param name="target">A class, with or without its namespace.</param>
    public static ImageUse OfImport(string alias, string target) =>
        new(UseKind.Import, alias.Trim().TrimStart('@'), target.Split('.', ':')[^1].Trim().TrimStart('@'));

    public IEnumerable<ImageUse> In(string code) => Imports(code).Concat(Members(code));

    private static bool IsInWord(char character) => char.IsLetterOrDigit(character) || character == '_'
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static char At(string code, int index) => index >= 0 && index < code.Length ? code[index] : '\0';

    private static int EndOfWord(string code, int index)
    {
        while (IsInWord(At(code, index)))
        {
            index++;
        }

        return index;
    }

    /// <summary>Where the name after the next dot starts; null when no dot follows.</summary>
    private static int? MemberAfter(string code, int end)
    {
        if (At(code, end) == '.' && IsInWord(At(code, end + 1)))
        {
            return end + 1;
        }

        var next = end;
        while (char.IsWhiteSpace(At(code, next)))
        {
            next++;
        }

        var mayFollow = At(code, next) is '.' or '#' || (At(code, next) == '/' && At(code, next + 1) is '/' or '*');
        return mayFollow && DistantMember.Match(code, end) is { Success: true } match ? match.Groups[1].Index : null;
    }

    private IEnumerable<ImageUse> Imports(string code)
    {
        var imports = Import.Matches(code).Cast<Match>()
            .Select(match => OfImport(match.Groups["alias"].Value, match.Groups["target"].Value));

        // Code in the project's own part of the generated class reaches the members by their names alone.
        var partials = PartialClass.Matches(code).Cast<Match>().Select(match => match.Groups[1].Value).ToList();
        return partials.Intersect(classNames).Any() ? imports.Concat(partials.Select(name => OfImport("", name))) : imports;
    }

    private IEnumerable<ImageUse> Members(string code)
    {
        for (int start = 0, end; start < code.Length; start = end + 1)
        {
            if ((end = EndOfWord(code, start)) == start)
            {
                continue;
            }

            // Two dots are a spread or a range.
            var isQualified = At(code, start - 1) == '.' && At(code, start - 2) != '.';
            if (!isQualified && WordIfMember(code, start) is { } alone)
            {
                yield return new(UseKind.Member, "", alone);
            }

            if (MemberAfter(code, end) is { } next && WordIfMember(code, next) is { } member)
            {
                yield return new(UseKind.Member, code.Substring(start, end - start), member);
            }
        }
    }

    /// <summary>No member of ours is a method, which tells a folder's All from LINQ's.</summary>
    private string? WordIfMember(string code, int start)
    {
        var end = EndOfWord(code, start);
        var word = code.Substring(start, end - start);
        return At(code, end) != '(' && (word == "All" || MemberKeys.OfIdentifier(word).Any(memberKeys.Contains)) ? word : null;
    }
}
