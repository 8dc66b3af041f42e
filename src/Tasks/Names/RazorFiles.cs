using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Names;

/// <param name="Path">From the project's folder, with forward slashes.</param>
/// <param name="Text">The file's contents.</param>
internal sealed record RazorFile(string Path, string Text)
{
    public bool IsComponent => Path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase);

    /// <summary>Empty, or ending in a slash.</summary>
    public string Folder => Path.Substring(0, Path.LastIndexOf('/') + 1);

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public bool IsImports => Name.Equals(IsComponent ? "_Imports" : "_ViewImports", StringComparison.OrdinalIgnoreCase);
}

/// <summary>Adds what components and views declare and mention to a project's names, in the scopes that Razor will give them.</summary>
internal static class RazorFiles
{
    private const string ViewNamespace = "AspNetCoreGeneratedDocument";

    private static readonly Regex Using =
        new(@"(?m)^[ \t]*@using[ \t]+(static[ \t]+)?((?<alias>\w+)[ \t]*=[ \t]*)?(?<target>[\w.:]+)[ \t;]*\r?$");

    private static readonly Regex Namespace = new(@"(?m)^[ \t]*@namespace[ \t]+(?<name>[\w.]+)");
    private static readonly Regex Tag = new(@"(?<!\w)</?(?<name>\w+)(?=[\s/>])");

    /// <param name="project">Gets the names.</param>
    /// <param name="files">The project's own components and views.</param>
    /// <param name="rootNamespace">That of a component in the project's folder.</param>
    /// <param name="ourImportFolders">The folders that get a generated _Imports.razor.</param>
    public static void Read(ProjectNames project, IReadOnlyList<RazorFile> files, string rootNamespace, string[] ourImportFolders)
    {
        var importFiles = files.Where(file => file.IsImports).OrderByDescending(file => file.Folder.Length).ToList();
        foreach (var file in files)
        {
            RazorFile[] nearestFirst =
                [file, .. importFiles.Where(imports => imports.IsComponent == file.IsComponent && IsIn(file, imports.Folder))];
            var scope = new Scope().Enter(NamespaceOf(file, nearestFirst, rootNamespace));
            scope.HasOurImports = file.IsComponent && ourImportFolders.Any(folder => IsIn(file, folder));
            project.Declarations.AddRange(Declaration.OfNamespace(scope.FullName, project.Watched, [file.Name]));
            if (file.IsComponent && project.Watched.Contains(file.Name))
            {
                project.Declarations.Add(new(scope.FullName, file.Name, DeclarationKind.Component, Tokens.OfCode(file.Text).Words));
            }

            if (project.MayBeMentionedIn(file.Text))
            {
                foreach (var directive in nearestFirst.SelectMany(source => Using.Matches(source.Text).Cast<Match>()))
                {
                    scope.AddUsing(directive.Groups["target"].Value, directive.Groups["alias"].Value);
                }

                project.Files.Add(scope);
                project.Mentions.AddRange(MentionsIn(file, scope, project.Watched));
            }
        }
    }

    private static bool IsIn(RazorFile file, string folder) => file.Path.StartsWith(folder, StringComparison.OrdinalIgnoreCase);

    private static string NamespaceOf(RazorFile file, RazorFile[] nearestFirst, string rootNamespace)
    {
        var source = nearestFirst.FirstOrDefault(candidate => Namespace.IsMatch(candidate.Text));
        return source is not null ? Below(Namespace.Match(source.Text).Groups["name"].Value, source.Folder)
            : file.IsComponent ? Below(rootNamespace, "")
            : ViewNamespace;

        string Below(string name, string folder) =>
            DefaultNames.Namespace($"{name}.{file.Folder.Substring(folder.Length).Replace('/', '.')}");
    }

    private static IEnumerable<Mention> MentionsIn(RazorFile file, Scope scope, ISet<string> watched)
    {
        var code = Tokens.WithoutRazorText(Namespace.Replace(Using.Replace(file.Text, ""), ""));
        var tags =
            from Match tag in Tag.Matches(code)
            where file.IsComponent && watched.Contains(tag.Groups["name"].Value)
            select new Mention(tag.Groups["name"].Value, scope, IsTag: true);
        var tokens = Tokens.OfCode(Tag.Replace(code, ";"));
        return Enumerable.Range(0, tokens.Count)
            .Where(index => watched.Contains(tokens[index]))
            .Select(index => tokens.MentionAt(index, scope))
            .OfType<Mention>()
            .Concat(tags);
    }
}
