namespace AssetPipeline.Tasks.Names;

/// <summary>
/// Finds the mentions that would mean something of the project's without the package, and with it would be ambiguous or mean
/// something of ours. A name that is merely declared somewhere is no clash: the project may rely on ours in other files.
/// </summary>
internal sealed class Clashes(ProjectNames project, string classNamespace)
{
    private readonly ILookup<string, Mention> mentions = project.Mentions.ToLookup(mention => mention.Name);

    private readonly ILookup<string, Declaration> declarations = project.Declarations
        .Where(declaration => declaration.Kind != DeclarationKind.StaticPart || declaration.Container != classNamespace)
        .ToLookup(declaration => declaration.Name);

    /// <summary>Whether the name is the project's anywhere, mentioned or not.</summary>
    public bool IsDeclared(string name) =>
        declarations[name].Any(declaration => declaration.Kind != DeclarationKind.Member || IsImported(declaration.Container))
        || project.Files.Append(project.Global).Any(scope => scope.Aliases.ContainsKey(name));

    public bool WithGlobalImport(string name) =>
        InCode(name).Any(mention => Displaces(mention, step => step is { IsImports: true, Scope.Parent: null }));

    public bool WithComponentImport(string name) => WithComponentTag(name)
        || InCode(name).Any(mention => Displaces(mention, step => step is { IsImports: true, Scope.HasOurImports: true }));

    public bool WithClass(string name) =>
        declarations[name].Any(declaration => declaration.Container == classNamespace)
        || InCode(name).Any(mention => Displaces(mention, step => step.Containers.Contains(classNamespace)));

    /// <summary>Whether an alias in the generated _Imports.razor would be refused, or would hide something of the project's.</summary>
    public bool WithComponentAlias(string name) => HasAliasInComponents(name)
        || InCode(name).Any(mention => Displaces(mention, step => step is { IsImports: false, Scope.HasOurImports: true }));

    /// <summary>The one type that components mean by a name, if an alias can say so and leave our tags working; otherwise null.</summary>
    public string? AliasInComponents(string name)
    {
        var finds = (
            from mention in InCode(name)
            where mention.Scope.HasOurImports
            from meaning in FirstFind(mention).Meanings
            select (meaning.FullName, meaning.Kind, IsBeside: meaning.Container == mention.Scope.FullName)).ToList();
        var canAlias = !WithComponentTag(name) && !HasAliasInComponents(name)
            && finds.All(find => !find.IsBeside && find.Kind is not (DeclarationKind.Alias or DeclarationKind.Member));
        return canAlias && finds.Select(find => find.FullName).Distinct().ToList() is [var only] ? only : null;
    }

    private IEnumerable<Mention> InCode(string name) => mentions[name].Where(mention => !mention.IsTag);

    private bool IsImported(string container) => project.Files.Append(project.Global).Any(scope => scope.Imports.Contains(container));

    private bool HasAliasInComponents(string name) => project.Files.Any(scope => scope.HasOurImports && scope.Aliases.ContainsKey(name));

    /// <summary>Razor has no order among components: any two in scope are ambiguous.</summary>
    private bool WithComponentTag(string name) => mentions[name].Any(mention => mention is { IsTag: true, Scope.HasOurImports: true }
        && declarations[name].Any(declaration => declaration.Kind == DeclarationKind.Component
            && project.Steps(mention.Scope).Any(step => step.Finds(declaration))));

    private bool Displaces(Mention mention, Func<LookupStep, bool> findsOurs)
    {
        var (steps, meanings) = FirstFind(mention);
        return steps.Any(findsOurs) && meanings.Any(meaning => meaning.CanBeMeantBy(mention));
    }

    /// <summary>What a mention means without the package's imports and class, and the steps up to the one that finds it.</summary>
    private (List<LookupStep> Steps, List<Declaration> Meanings) FirstFind(Mention mention)
    {
        string[] ours = [Scope.Join(ReferencedAssembly.OurNamespace, mention.Name), Scope.Join(classNamespace, mention.Name)];
        List<LookupStep> steps = [];
        foreach (var step in project.Steps(mention.Scope))
        {
            steps.Add(step);
            var alias = step.Aliases.FirstOrDefault(pair => pair.Key == mention.Name).Value;
            var meanings = declarations[mention.Name].Where(step.Finds).ToList();
            if (alias is not null)
            {
                return (steps, ours.Contains(alias) ? [] : [new(step.Scope.FullName, mention.Name, DeclarationKind.Alias)]);
            }

            if (meanings.Count > 0)
            {
                return (steps, meanings);
            }
        }

        return (steps, []);
    }
}
