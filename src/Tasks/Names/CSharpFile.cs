namespace AssetPipeline.Tasks.Names;

/// <summary>Adds what one C# file declares, imports and mentions to a project's names.</summary>
internal sealed class CSharpFile
{
    private readonly ProjectNames project;
    private readonly Tokens tokens;
    private readonly Stack<Block> outerBlocks = [];
    private Block block = new(new(), "namespace");

    // What the next opening brace begins, when that is a namespace or a type.
    private Block? announced;
    private int index;
    private int statementStart;

    private CSharpFile(ProjectNames project, string text) => (this.project, tokens) = (project, Tokens.OfCSharp(text));

    public static void Read(ProjectNames project, string text)
    {
        if (project.MayBeMentionedIn(text) || text.Contains("global using"))
        {
            new CSharpFile(project, text).ReadAll();
        }
    }

    private void ReadAll()
    {
        project.Files.Add(block.Scope);
        for (; index < tokens.Count; index++)
        {
            switch (tokens[index])
            {
                case "{" or "}" or ";":
                    EndStatement();
                    break;
                case "using" when block.Keyword == "namespace":
                    ReadUsing();
                    break;
                case "namespace":
                    ReadNamespace();
                    break;
                case "class" or "struct" or "interface" or "enum" or "record" when BeginsType():
                    ReadType();
                    break;
                case var word when project.Watched.Contains(word):
                    ReadWatched(word);
                    break;
            }
        }
    }

    private void EndStatement()
    {
        if (tokens[index] == "{")
        {
            outerBlocks.Push(block);
            block = announced ?? new(block.Scope, "code");
        }
        else if (tokens[index] == "}" && outerBlocks.Count > 0)
        {
            block = outerBlocks.Pop();
        }
        else if (announced is { Keyword: "namespace" })
        {
            block = announced;
        }

        (announced, statementStart) = (null, index + 1);
    }

    private void ReadUsing()
    {
        var next = index + (tokens[index + 1] == "static" ? 2 : 1);
        var alias = tokens[next + 1] == "=" ? tokens[next] : "";
        next += alias.Length > 0 ? 2 : 0;
        var target = tokens.ReadQualifiedName(ref next);

        // Otherwise it is a using statement at the top level of a program.
        if (alias.Length > 0 || tokens[next] == ";")
        {
            (tokens[index - 1] == "global" ? project.Global : block.Scope).AddUsing(target, alias);
            index = next - 1;
        }
    }

    private void ReadNamespace()
    {
        var next = index + 1;
        announced = new(block.Scope.Enter(tokens.ReadQualifiedName(ref next)), "namespace");
        project.Files.Add(announced.Scope);
        project.Declarations.AddRange(Declaration.OfNamespace(announced.Scope.FullName, project.Watched, tokens.Words));
        index = next - 1;
    }

    /// <summary>Not the constraint in <c>where T : class</c>, the first word of <c>record class</c>, or a variable called record.</summary>
    private bool BeginsType() => block.Keyword != "code" && tokens.IsWord(index + 1)
        && tokens[index - 1] is not (":" or ",") && tokens[index + 1] is not ("class" or "struct" or "in");

    private void ReadType()
    {
        var keyword = tokens[index++];
        var name = tokens[index];
        announced = new(block.Scope.Enter(name), keyword);
        if (project.Watched.Contains(name) && tokens[index + 1] != "<" && !StatementHas("file"))
        {
            var isPart = keyword == "class" && StatementHas("partial") && (StatementHas("static") || HasOnlyStatics());
            var kind = isPart ? DeclarationKind.StaticPart : DeclarationKind.Type;
            project.Declarations.Add(new(block.Scope.FullName, name, kind, tokens.Words));
        }
    }

    /// <summary>One part of a static class may leave the word out.</summary>
    private bool HasOnlyStatics() => tokens[index + 1] == "{" && !StatementHas("sealed") && Enumerable.Range(index, tokens.Count - index)
        .Where(at => tokens[at] is "public" or "internal" or "private" or "protected")
        .All(at => tokens[at + 1] is "static" or "const");

    private void ReadWatched(string word)
    {
        var isInType = block.Keyword is not ("code" or "namespace");
        if (block.Keyword == "enum" || (isInType && tokens.IsDeclaredName(index) && StatementIsStatic()))
        {
            project.Declarations.Add(new(block.Scope.FullName, word, DeclarationKind.Member));
        }
        else if (tokens[index + 1] == "(" && block.Keyword != "code" && StatementHas("delegate"))
        {
            project.Declarations.Add(new(block.Scope.FullName, word, DeclarationKind.Type));
        }
        else if (tokens.MentionAt(index, block.Scope) is { } mention)
        {
            project.Mentions.Add(mention);
        }
    }

    private bool StatementIsStatic() => StatementHas("static") || StatementHas("const");

    private bool StatementHas(string word) => Enumerable.Range(statementStart, index - statementStart).Any(at => tokens[at] == word);

    /// <param name="Scope">Where the names in it are looked up.</param>
    /// <param name="Keyword">The keyword that declared it, or "code" for any other pair of braces.</param>
    private sealed record Block(Scope Scope, string Keyword);
}
