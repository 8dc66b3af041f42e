namespace AssetPipeline.Tasks.Names;

/// <summary>A file, or a namespace or type within it, with the using directives that are written there.</summary>
internal sealed class Scope(Scope? parent = null, string fullName = "")
{
    public Scope? Parent => parent;

    public string FullName => fullName;

    /// <summary>Full names of namespaces, and of the types of <c>using static</c>.</summary>
    public List<string> Imports { get; } = [];

    /// <summary>What each alias stands for, as written.</summary>
    public Dictionary<string, string> Aliases { get; } = [];

    /// <summary>Whether this is a Razor component that the generated _Imports.razor applies to.</summary>
    public bool HasOurImports { get; set; }

    public IEnumerable<Scope> Outwards => parent is null ? [this] : parent.Outwards.Prepend(this);

    public static string Join(string container, string name) => container.Length == 0 ? name : $"{container}.{name}";

    public Scope Enter(string dottedName) => dottedName.Split(['.'], StringSplitOptions.RemoveEmptyEntries)
        .Aggregate(this, (outer, part) => new(outer, Join(outer.FullName, part)));

    public void AddUsing(string target, string alias)
    {
        target = target.Replace("global::", "");
        if (alias.Length > 0)
        {
            Aliases[alias] = target;
        }
        else
        {
            // Inside a namespace, the target may be relative to it or to any around it.
            Imports.AddRange(Outwards.Select(scope => Join(scope.FullName, target)));
        }
    }
}
