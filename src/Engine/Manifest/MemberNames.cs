using System.Security.Cryptography;
using System.Text;
using AssetPipeline.Engine.Core;

namespace AssetPipeline.Engine.Manifest;

/// <summary>Names the generated members. The names depend on paths and Name metadata alone, so design time has the same.</summary>
internal static class MemberNames
{
    /// <summary>The nested class that holds the types of images with presets.</summary>
    public const string PresetTypes = "_Presets";

    /// <summary>Members that are newer than the first release, so that a preset may have the name already. It then hides the member.</summary>
    public static readonly string[] Hideable = [nameof(ImageAsset.Caption), nameof(ImageAsset.Credit)];

    private static readonly string[] Inherited =
        ["Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "ReferenceEquals", "ToString"];

    private static readonly HashSet<string> ImageMembers =
        [.. typeof(ImageAsset).GetMembers().Select(member => member.Name).Except(Hideable), .. Inherited];

    public static IEnumerable<Diagnostic> Check(IEnumerable<ManifestEntry> entries, ManifestOptions options)
    {
        var root = Assign(entries, options);
        IEnumerable<Diagnostic> ofClass = root.Name == options.ClassName ? [] : [ManifestProblems.InvalidClassName(options.ClassName)];
        return ofClass.Concat(root.All.SelectMany(folder => CheckNames(folder, folder == root))).Concat(root.Entries.SelectMany(CheckPresets));
    }

    /// <summary>Gives valid names even where <see cref="Check"/> finds errors, so that an editor keeps working meanwhile.</summary>
    public static Member Assign(IEnumerable<ManifestEntry> entries, ManifestOptions options)
    {
        var root = Member.Tree(entries);
        root.Name = Identifiers.IsValid(options.ClassName) && !IsReserved(options.ClassName, "", isRoot: true) ? options.ClassName : "Images";
        foreach (var folder in root.All.Where(member => member.Entry is null))
        {
            NameChildren(folder, folder == root);
        }

        return root;
    }

    /// <summary>The presets that can be properties, sorted so that images with the same ones share a type.</summary>
    public static IReadOnlyList<(string Preset, string Property)> PresetProperties(ManifestEntry entry) =>
    [
        .. entry.Presets.Select(preset => (Preset: preset, Property: Identifiers.Pascal(preset)))
            .Where(pair => !ImageMembers.Contains(pair.Property))
            .DistinctBy(pair => pair.Property).OrderBy(pair => pair.Property, StringComparer.Ordinal),
    ];

    private static bool IsReserved(string name, string className, bool isRoot) =>
        name == className || name == "All" || (isRoot && name is "Find" or PresetTypes) || Inherited.Contains(name)
        || name.StartsWith("get_", StringComparison.Ordinal) || name.StartsWith("set_", StringComparison.Ordinal);

    private static void NameChildren(Member folder, bool isRoot)
    {
        var attempts = folder.Children.ToDictionary(child => child, _ => 0);
        var unnamed = folder.Children.ToList();
        while (unnamed.Count > 0)
        {
            unnamed.ForEach(child => child.Name = Candidate(child, attempts[child]++));
            unnamed = [.. folder.Children.GroupBy(child => child.Name).SelectMany(Losers)];
        }

        IEnumerable<Member> Losers(IGrouping<string, Member> rivals) =>
            IsReserved(rivals.Key, folder.Name, isRoot) ? rivals
            : rivals.Count() == 1 ? []
            : rivals.Count(AskedFor) == 1 ? rivals.Where(rival => !AskedFor(rival))
            : rivals;

        static bool AskedFor(Member member) => member.Entry?.Name == member.Name;
    }

    private static string Candidate(Member member, int attempt)
    {
        var asked = member.Entry?.Name;
        if (attempt == 0 && asked is not null && Identifiers.IsValid(asked))
        {
            return asked;
        }

        var name = Identifiers.Pascal(asked ?? member.Stem);
        var extension = Identifiers.Words(Path.GetExtension(member.Path).ToLowerInvariant());
        var kind = member.Entry is null ? "Folder" : extension.Length is > 0 and <= 10 ? extension : "File";
        return attempt switch
        {
            0 => name,
            1 => name + kind,
            <= 8 => $"{name}{kind}_{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(member.Path)), 0, attempt)}",
            _ => throw new InvalidOperationException($"The manifest was given '{member.Path}' twice."),
        };
    }

    private static IEnumerable<Diagnostic> CheckNames(Member folder, bool isRoot)
    {
        var named = folder.Children.Where(child => child.Entry?.Name is not null).ToLookup(child => child.Entry!.Name!);
        foreach (var (name, member) in named.SelectMany(group => group.Select(member => (group.Key, member))))
        {
            var problem = !Identifiers.IsValid(name) ? ManifestProblems.InvalidName(name, Identifiers.Pascal(name))
                : IsReserved(name, folder.Name, isRoot) ? ManifestProblems.ReservedName(name)
                : named[name].FirstOrDefault(other => other != member) is { } other ? ManifestProblems.DuplicateName(name, other.Path)
                : null;
            if (problem is not null)
            {
                yield return problem with { File = member.Path };
            }
        }
    }

    private static IEnumerable<Diagnostic> CheckPresets(ManifestEntry entry)
    {
        foreach (var presets in entry.Presets.Distinct().GroupBy(Identifiers.Pascal))
        {
            if (ImageMembers.Contains(presets.Key))
            {
                yield return ManifestProblems.ReservedPreset(presets.First(), presets.Key) with { File = entry.Path };
            }
            else if (presets.Count() > 1)
            {
                yield return ManifestProblems.DuplicatePreset(presets.Last(), presets.First(), presets.Key) with { File = entry.Path };
            }
        }
    }
}
