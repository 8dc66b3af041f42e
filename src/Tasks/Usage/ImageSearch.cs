using System.Text.RegularExpressions;

namespace AssetPipeline.Tasks.Usage;

/// <summary>Tells what one source mentions of a project's images, and from all the mentions which images are unused.</summary>
internal sealed class ImageSearch
{
    private static readonly Regex BackgroundClass = new(@"\bbg(?:-+([^\W_]+)){1,40}");

    private readonly IReadOnlyList<NamedImage> images;
    private readonly string[] classNames;
    private readonly bool hasStylesheet;
    private readonly ILookup<string, string> pathsByMember;
    private readonly MemberMentions members;
    private readonly Lazy<PathMentions> paths;
    private readonly PathReaders readers;

    /// <param name="images">All of the project's.</param>
    /// <param name="classNames">The names that the generated class may have.</param>
    /// <param name="hasStylesheet">Whether each image has a CSS class too.</param>
    public ImageSearch(IReadOnlyList<NamedImage> images, string[] classNames, bool hasStylesheet)
    {
        (this.images, this.classNames, this.hasStylesheet) = (images, classNames, hasStylesheet);
        pathsByMember = images.SelectMany(image => MemberKeys.Of(image).Select(key => (Key: key, image.Path)))
            .ToLookup(member => member.Key, member => member.Path);
        members = new(new HashSet<string>(pathsByMember.Select(member => member.Key)), classNames);
        paths = new(() => new(images));
        readers = new(classNames);
    }

    public IEnumerable<ImageUse> MentionsInFile(string file) =>
        SourceText.Read(file).SelectMany(text => MentionsIn(text, SourceFiles.IsCode(file)));

    public IEnumerable<ImageUse> MentionsIn(string text, bool isCode) =>
        paths.Value.In(text).Concat(hasStylesheet ? ByCssClass(text) : []).Select(path => new ImageUse(UseKind.Path, "", path))
            .Concat(isCode ? members.In(text).Concat(readers.In(text)) : []);

    /// <summary>Whether anything uses the package. If nothing does, no page can learn a variant's URL, whatever paths it names.</summary>
    public bool ReachesVariants(IReadOnlyCollection<ImageUse> mentions) =>
        hasStylesheet
        || mentions.Any(use => use.Kind == UseKind.PathReader || (use.Kind == UseKind.Import && classNames.Contains(use.Name)))
        || Unused(mentions.Where(use => use.Kind != UseKind.Path)).Count() < Unused([]).Count();

    /// <summary>In the order of the images. An import counts for all files, as a global one does.</summary>
    public IEnumerable<string> Unused(IEnumerable<ImageUse> mentions)
    {
        var uses = mentions.Distinct().ToLookup(use => use.Kind);
        var imports = uses[UseKind.Import].ToLookup(import => import.Scope, import => import.Name);
        var namedPaths = new HashSet<string>(uses[UseKind.Path].Select(use => use.Name));
        var namedMembers = new HashSet<(string Class, string Member)>(
            from scope in uses[UseKind.Member].GroupBy(use => use.Scope)
            from classKey in ClassesMeantBy(scope.Key, imports).SelectMany(MemberKeys.OfIdentifier)
            from use in scope
            from memberKey in MemberKeys.OfIdentifier(use.Name)
            select (classKey, memberKey));
        string[] rootKeys = [.. classNames.Select(MemberKeys.Fold)];
        return images.Where(image => PathMentions.CanFind(image) && !namedPaths.Contains(image.Path) && !IsNamedInCode(image))
            .Select(image => image.Path);

        bool IsNamedInCode(NamedImage image)
        {
            // A leading images/ or img/ has no class.
            var folders = image.Folders.Where((name, depth) => depth > 0 || name.ToUpperInvariant() is not ("IMAGES" or "IMG"));
            var classes = folders.Select(MemberKeys.OfFolder).Prepend(rootKeys).ToList();
            return classes.SelectMany(keys => keys).Any(key => namedMembers.Contains((key, MemberKeys.All)))
                || MemberKeys.Of(image).Any(member => classes[^1].Any(key => namedMembers.Contains((key, member))));
        }
    }

    /// <summary>The name itself, and all that it is an alias of, also by way of other aliases.</summary>
    private static List<string> ClassesMeantBy(string scope, ILookup<string, string> imports)
    {
        List<string> names = [scope];
        for (var index = 0; index < names.Count; index++)
        {
            names.AddRange([.. imports[names[index]].Except(names)]);
        }

        return names;
    }

    /// <summary>A class is the folders, the member and perhaps a suffix or a preset, so any run of its words may be the member.</summary>
    private IEnumerable<string> ByCssClass(string text) =>
        from Match match in BackgroundClass.Matches(text)
        let words = match.Groups[1].Captures.Cast<Capture>().Select(word => word.Value.ToUpperInvariant()).ToArray()
        from first in Enumerable.Range(0, words.Length)
        from count in Enumerable.Range(1, words.Length - first)
        from key in MemberKeys.OfIdentifier(string.Join("", words, first, count))
        from path in pathsByMember[key]
        select path;
}
